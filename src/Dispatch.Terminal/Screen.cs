using Dispatch.Output;
using Spectre.Console;

namespace Dispatch.Terminal;

/// <summary>A tool's link to its user: results on one stream; notes, warnings and progress on the other; and Ctrl-C.</summary>
/// <param name="results">Standard output.</param>
/// <param name="messages">Standard error.</param>
/// <param name="isTerminal">Whether a person watches <paramref name="messages"/>, so that progress may be drawn there.</param>
/// <param name="interrupted">Cancelled by Ctrl-C.</param>
internal sealed class Screen(TextWriter results, TextWriter messages, bool isTerminal, CancellationToken interrupted)
{
    /// <summary>For results that a program reads, such as JSON and CSV. Text for people goes through <see cref="Print(string)"/>.</summary>
    public TextWriter Results => results;

    public TextWriter Messages => messages;

    /// <summary>Cancelled by Ctrl-C or SIGTERM. A command that has not ended a few seconds later is ended by force.</summary>
    public CancellationToken Interrupted => interrupted;

    public void Print(string line = "") => results.WriteLine(SafeText.ForTerminal(line));

    public void Print(TextTable table) => table.WriteTo(results);

    public void Note(string line) => messages.WriteLine(SafeText.ForTerminal(line));

    public void Warn(string line) => Note("warning: " + line);

    public void Error(string line) => Note("error: " + line);

    /// <summary>Runs work that reports its share done, from 0 to 1 and from any thread, under a bar with the time left.</summary>
    public T WithProgress<T>(string label, Func<Action<double>, T> work)
    {
        if (!isTerminal)
        {
            return work(_ => { });
        }

        return AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(messages) })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask(Markup.Escape(SafeText.ForTerminal(label)), maxValue: 1);
                return work(share => task.Value = share);
            });
    }
}
