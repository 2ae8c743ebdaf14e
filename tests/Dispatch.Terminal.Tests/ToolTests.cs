using System.CommandLine;
using Dispatch.Input;

namespace Dispatch.Terminal.Tests;

public class ToolTests
{
    [Fact]
    public void Bad_input_is_one_safe_line_and_exit_2() => Assert.Equal(
        (2, "error: a.csv, line 3: '\\u001b[2J' is no number.\n"),
        Run(() => throw new AggregateException(new InputException("a.csv", 3, "'\u001b[2J' is no number.")), "work"));

    [Fact]
    public void A_misspelt_option_gets_a_suggestion() => Assert.Equal(
        (2, "error: '--taxs' is not expected here. Did you mean '--taxis'? See 'tool work --help'.\n"),
        Run(() => { }, "work", "--taxs"));

    [Fact]
    public void Ctrl_C_is_exit_130() => Assert.Equal((130, "Interrupted.\n"), Run(() => throw new OperationCanceledException(), "work"));

    [Fact]
    public void A_table_aligns_wide_letters_and_shows_markup_as_text()
    {
        using StringWriter text = new() { NewLine = "\n" };
        new TextTable("name", "km").Add("横浜駅", "1.5").Add("[red]", "12.25").WriteTo(text);
        Assert.Equal("name       km\n------  -----\n横浜駅    1.5\n[red]   12.25\n", text.ToString());
    }

    private static (int Exit, string Messages) Run(Action work, params string[] arguments)
    {
        using StringWriter messages = new() { NewLine = "\n" };
        int exit = new Tool("tool", "", [new Work(work)])
            .Run(arguments, new Screen(TextWriter.Null, messages, isTerminal: false, CancellationToken.None));
        return (exit, messages.ToString());
    }

    private sealed class Work(Action work) : ICommand
    {
        public Command Build(Screen screen)
        {
            Command command = new("work") { new Option<int>("--taxis") };
            command.SetAction(_ => work());
            return command;
        }
    }
}
