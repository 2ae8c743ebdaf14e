using Dispatch.Analysis.Metrics;

namespace Dispatch.Analysis.Runs;

/// <summary>A finished run: its summary, and the distributions behind it.</summary>
internal sealed record RunResult(RunSummary Summary, Measurements Measurements)
{
    /// <summary>The wall-clock time of simulating and logging; zero for a run that was read back.</summary>
    public TimeSpan Elapsed { get; init; }
}
