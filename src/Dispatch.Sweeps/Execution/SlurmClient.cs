using System.Diagnostics;
using Dispatch.Input;

namespace Dispatch.Sweeps.Execution;

/// <summary>Slurm's own commands. Arguments go to them as a list, never through a shell.</summary>
internal sealed class SlurmClient
{
    private const string Source = "--executor slurm";

    private readonly string _sbatch = Find("sbatch");
    private readonly string _squeue = Find("squeue");
    private readonly string _scancel = Find("scancel");

    /// <summary>Submits a script and returns the job's id.</summary>
    /// <exception cref="InputException">Slurm refuses the job or cannot be reached.</exception>
    public string Submit(string script, IEnumerable<string> options)
    {
        (int exit, string output, string error) = Run(_sbatch, ["--parsable", .. options, script]);

        // The line is "id" or "id;cluster". Some sites print a banner before it.
        string id = output.Split('\n')[^1].Split(';')[0];
        return exit == 0 && id.Length > 0 && id.All(char.IsAsciiDigit)
            ? id
            : throw new InputException(
                Source, $"the job was not accepted ({error}). Check the partition, time and memory, and that 'sinfo' answers.");
    }

    /// <summary>Whether a task of the job still waits or runs; null if Slurm does not answer.</summary>
    public bool? IsQueued(string job) => Run(_squeue, ["--noheader", "--format=%i", $"--jobs={job}"]) switch
    {
        (0, var tasks, _) => tasks.Length > 0,
        (_, _, var error) when error.Contains("Invalid job id", StringComparison.OrdinalIgnoreCase) => false,
        _ => null,
    };

    /// <summary>Whether Slurm took the cancellation.</summary>
    public bool Cancel(string job) => Run(_scancel, [job]).Exit == 0;

    private static string Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists)
        ?? throw new InputException(Source, $"Slurm's '{program}' is not on the PATH. Run this on a cluster's login node, or use --executor local.");

    private static (int Exit, string Output, string Error) Run(string program, IEnumerable<string> arguments)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A user's own filters for these commands would hide the job.
        foreach (string name in start.Environment.Keys.Where(name => name.Split('_')[0] is "SQUEUE" or "SCANCEL").ToArray())
        {
            start.Environment.Remove(name);
        }

        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output.Trim(), error.Result.Trim().ReplaceLineEndings("; "));
    }
}
