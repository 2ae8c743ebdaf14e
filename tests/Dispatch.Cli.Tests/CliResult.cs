using System.Text.Json.Nodes;
using Dispatch.Terminal;

namespace Dispatch.Cli.Tests;

/// <summary>What one call of the tool, made in this process, returned and printed.</summary>
internal sealed record CliResult(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public static CliResult Of(params string[] arguments)
    {
        using StringWriter results = new();
        using StringWriter messages = new();
        int exit = Program.Tool.Run(arguments, new Screen(results, TextWriter.Synchronized(messages), isTerminal: false, CancellationToken.None));
        return new CliResult(exit, results.ToString(), messages.ToString());
    }

    public CliResult Succeeded()
    {
        Assert.True(Exit == ExitCode.Done, $"Exit {Exit}: {Error}{Out}");
        return this;
    }

    /// <summary>Asserts exit 2, no result, and one error that holds each of <paramref name="parts"/>.</summary>
    public void Refused(params string[] parts)
    {
        Assert.True(Exit == ExitCode.BadInput, $"Exit {Exit}: {Error}{Out}");
        Assert.Empty(Out);
        string message = Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}
