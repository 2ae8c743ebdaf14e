using System.Diagnostics;
using Dispatch.Output;
using Dispatch.Sweeps.Planning;
using Dispatch.Sweeps.Results;

namespace Dispatch.Sweeps.Execution;

/// <summary>Makes runs in Slurm job arrays, and learns of them from the outcomes that appear in the shared folder.</summary>
/// <param name="options">What each task asks for.</param>
/// <param name="command">A command that makes the runs named in <see cref="BatchScript.RunsVariable"/>.</param>
/// <param name="note">Tells the user of jobs.</param>
/// <exception cref="Input.InputException">Slurm's commands are missing, or an option is wrong.</exception>
internal sealed class SlurmExecutor(SlurmOptions options, IReadOnlyList<string> command, Action<string> note) : IExecutor
{
    // Slurm's default MaxArraySize allows task numbers up to 1,000.
    private const int MaxTasks = 1000;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly IReadOnlyList<string> _arguments = options.ToArguments();
    private readonly SlurmClient _slurm = new();

    public void Execute(IReadOnlyList<PlannedRun> runs, SweepFolder folder, Action<double> progress, CancellationToken cancel)
    {
        string logs = Path.GetFullPath(Path.Combine(folder.Root, "slurm"));
        List<string> missing = [.. runs.Select(run => run.Key)];
        string? job = null;

        // Smaller tasks fit a time limit that larger ones broke, and in the end a run that kills its task takes no other with it.
        foreach (int runsPerTask in new[] { options.RunsPerTask, options.RunsPerTask / 4, 1 }.TakeWhile(_ => missing.Count > 0))
        {
            cancel.ThrowIfCancellationRequested();
            string[][] tasks = [.. missing.Chunk(Math.Max(runsPerTask, ((missing.Count - 1) / MaxTasks) + 1))];
            string again = job is null ? "" : $" that job {job} left unfinished";
            job = Submit(tasks, logs);
            note($"Submitted Slurm job {job}: {tasks.Length} task(s) for {missing.Count} run(s){again}.");
            Follow(job, IsComplete, cancel);
        }

        missing.ForEach(key => folder.WriteOutcome(key, Outcome.Failure(
            $"three Slurm jobs ended without this run. See the logs of job {job} in {logs}; if they give no cause, raise --time or --memory.")));

        bool IsComplete()
        {
            missing.RemoveAll(folder.HasOutcome);
            progress(1 - ((double)missing.Count / runs.Count));
            return missing.Count == 0;
        }
    }

    private string Submit(string[][] tasks, string logs)
    {
        string script = Path.Combine(logs, "job.sh");
        WholeFile.WriteText(script, replace: true, writer => writer.Write(BatchScript.Of(command, tasks, logs)));
        return _slurm.Submit(script, [$"--array=0-{tasks.Length - 1}", "--job-name=dispatch-sweep", "--output=/dev/null", .. _arguments]);
    }

    /// <summary>Waits until the work is complete or the job has left the queue. However else the wait ends, the job is cancelled.</summary>
    private void Follow(string job, Func<bool> isComplete, CancellationToken cancel)
    {
        long started = Stopwatch.GetTimestamp();
        try
        {
            // The controller and the file server are shared, so they are asked less often the longer the job takes.
            for (bool queued = true; !isComplete() && queued; queued = _slurm.IsQueued(job) ?? true)
            {
                double pause = Math.Clamp(Stopwatch.GetElapsedTime(started).TotalSeconds / 10, 1, LongestPause.TotalSeconds);
                cancel.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
                cancel.ThrowIfCancellationRequested();
            }
        }
        catch
        {
            note(_slurm.Cancel(job) ? $"Cancelled Slurm job {job}." : $"Slurm job {job} could not be cancelled. Run 'scancel {job}'.");
            throw;
        }
    }
}
