using Dispatch.Analysis.Metrics;

namespace Dispatch.Analysis.Runs;

/// <summary>A finished run: its summary, and the distributions behind it.</summary>
internal sealed record RunResult(RunSummary Summary, Measurements Measurements);
