namespace Dispatch.Sweeps.Execution;

/// <summary>The shell script of a job array.</summary>
internal static class BatchScript
{
    /// <summary>The variable that tells a task the keys of its runs, joined by commas.</summary>
    public const string RunsVariable = "DISPATCH_SWEEP_RUNS";

    /// <param name="command">The program and arguments that every task runs, in the present working directory.</param>
    /// <param name="tasks">The keys of each task's runs.</param>
    /// <param name="logs">The absolute folder for each task's output.</param>
    public static string Of(IEnumerable<string> command, IEnumerable<string[]> tasks, string logs) => string.Join('\n', [
        "#!/bin/sh",

        // Slurm would read a % or a backslash in the path given to its own --output as a pattern.
        $"exec >{Quote(logs)}/\"$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.log\" 2>&1",
        $"cd {Quote(Environment.CurrentDirectory)} || exit",
        "case $SLURM_ARRAY_TASK_ID in",
        .. tasks.Select((keys, task) => $"  {task}) export {RunsVariable}={Quote(string.Join(',', keys))} ;;"),
        "  *) exit 2 ;;",
        "esac",
        $"exec {string.Join(' ', command.Select(Quote))}",
        ""]);

    /// <summary>One word for the shell, whatever it holds. Slurm refuses a script with a Windows line break, so those are split.</summary>
    public static string Quote(string text) => $"'{text.Replace("'", @"'\''").Replace("\r", "\r''")}'";
}
