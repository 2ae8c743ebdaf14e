using System.CommandLine;

namespace Dispatch.Terminal;

internal static class CommandExtensions
{
    private const string ExamplesHeading = "\n\nExample:\n  ";

    /// <summary>Ends the command's help with whole command lines that show its use.</summary>
    public static Command WithExamples(this Command command, params string[] examples)
    {
        command.Description += ExamplesHeading + string.Join("\n  ", examples);
        return command;
    }

    /// <summary>Keeps the list of subcommands in a command's help to a line for each.</summary>
    public static void ShortenSubcommands(this Command command)
    {
        foreach (Command subcommand in command.Subcommands)
        {
            subcommand.Description = subcommand.Description?.Split(ExamplesHeading)[0];
        }
    }
}
