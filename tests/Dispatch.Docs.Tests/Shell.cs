using System.Diagnostics;

namespace Dispatch.Docs.Tests;

/// <summary>Runs the built tools in a folder, as a user with a German locale would.</summary>
internal static class Shell
{
    private static readonly Dictionary<string,
    string> Projects = new() { ["dispatch"] = "Dispatch.Cli", ["dispatch-plan"] = "Dispatch.Planning.Cli" };

    /// <summary>Asserts that a command line without quotes succeeds, and returns its standard output.</summary>
    public static string Run(string folder, string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string build = Path.GetRelativePath(Repository.File("tests/Dispatch.Docs.Tests"), AppContext.BaseDirectory);
        string tool = Repository.File(Path.Combine("src", Projects[words[0]], build, words[0] + ".dll"));
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [tool, .. words[1..]])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "de_DE.UTF-8" },
        })!;
        Task<string> messages = process.StandardError.ReadToEndAsync();
        string results = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"'{line}' gave exit {process.ExitCode}: {messages.GetAwaiter().GetResult()}{results}");
        return results.ReplaceLineEndings("\n");
    }
}
