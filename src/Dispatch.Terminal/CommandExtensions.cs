using System.CommandLine;

namespace Dispatch.Terminal;

internal static class CommandExtensions
{
    /// <summary>Ends the command's help with whole command lines that show its use.</summary>
    public static Command WithExamples(this Command command, params string[] examples)
    {
        command.Description += "\n\nExample:\n  " + string.Join("\n  ", examples);
        return command;
    }
}
