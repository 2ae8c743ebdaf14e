namespace Dispatch.Docs.Tests;

public sealed class ReadmeTests : IDisposable
{
    private const string FromSource = "dotnet run -c Release --project src/Dispatch.Cli --";

    private readonly Page _readme = new("README.md");
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void The_first_command_prints_the_table_shown()
    {
        Shell.Run(_temp.Root, "dispatch init .");
        string[] printed = Shell.Run(_temp.Root, _readme.CommandLines.First().Replace(FromSource, "dispatch", StringComparison.Ordinal)).Split('\n');
        IEnumerable<string> shown = _readme.Blocks.First(block => block.Language == "text")
            .Lines.Where(line => !line.Contains("runtime", StringComparison.Ordinal));
        Assert.All(shown, line => Assert.Contains(Words(line), printed.Select(Words)));
    }

    [Fact]
    public void The_installed_tools_commands_work_under_a_name_with_spaces_and_Japanese()
    {
        string folder = Directory.CreateDirectory(_temp["研究 folder"]).FullName;
        string[] lines = [.. _readme.CommandLines.Where(line => line.StartsWith("dispatch", StringComparison.Ordinal))];
        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.NotEmpty(Shell.Run(folder, line)));
    }

    [Theory]
    [InlineData("dispatch")]
    [InlineData("dispatch-plan")]
    public void Every_command_has_an_example_in_its_help(string tool) => Assert.All(
        HelpOfCommands(tool),
        help => Assert.Matches($@"Example:\s+{help.Command} ?", help.Text));

    private static string Words(string line) => string.Join(' ', line.Split([' ', '-'], StringSplitOptions.RemoveEmptyEntries));

    private IEnumerable<(string Command, string Text)> HelpOfCommands(string command)
    {
        string help = Shell.Run(_temp.Root, command + " --help");
        return help.Split("Commands:\n") is [_, var list]
            ? list.Split('\n').Where(line => line is [' ', ' ', not ' ', ..])
                .SelectMany(line => HelpOfCommands($"{command} {line.Trim().Split(' ')[0]}"))
            : [(command, help)];
    }
}
