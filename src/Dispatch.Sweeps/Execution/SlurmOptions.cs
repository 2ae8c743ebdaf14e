using System.Text.RegularExpressions;
using Dispatch.Input;

namespace Dispatch.Sweeps.Execution;

/// <summary>What each task of a job array asks Slurm for. What is null is left to the cluster's defaults.</summary>
/// <param name="Partition">The partition.</param>
/// <param name="Time">The time limit, as Slurm spells it or as a scenario does.</param>
/// <param name="Memory">The memory, such as <c>2G</c>.</param>
/// <param name="Cores">How many runs a task makes at once.</param>
/// <param name="RunsPerTask">How many it makes in all.</param>
internal sealed partial record SlurmOptions(string? Partition, string? Time, string? Memory, int Cores, int RunsPerTask)
{
    public const int UsualRunsPerTask = 20;

    /// <exception cref="InputException">The time or the memory is not one.</exception>
    public IReadOnlyList<string> ToArguments() =>
    [
        $"--cpus-per-task={Cores}",
        .. Argument("--partition", Partition),
        .. Argument("--time", Time is null || SlurmTime().IsMatch(Time) ? Time : Minutes(Time)),
        .. Argument("--mem", Memory is null ? null : Size(Memory)),
    ];

    private static string[] Argument(string name, string? value) => value is null ? [] : [$"{name}={value}"];

    private static string Minutes(string time) => DurationText.Parse(time) is { Ticks: > 0 } limit
        ? $"{(long)Math.Ceiling(limit.TotalMinutes)}"
        : throw new InputException("--time", $"cannot read {Table.Quote(time)}. Write a limit such as 30min, 2h or 02:00:00.");

    private static string Size(string memory) => SlurmSize().Match(memory.ToUpperInvariant()) is { Success: true } size
        ? size.Groups[1].Value + size.Groups[2].Value
        : throw new InputException("--memory", $"cannot read {Table.Quote(memory)}. Write a size such as 500M or 2G.");

    [GeneratedRegex(@"^[0-9]+(-[0-9]+)?(:[0-9]+){0,2}\z")]
    private static partial Regex SlurmTime();

    [GeneratedRegex(@"^([0-9]+) ?(?:([KMGT])I?B?)?\z")]
    private static partial Regex SlurmSize();
}
