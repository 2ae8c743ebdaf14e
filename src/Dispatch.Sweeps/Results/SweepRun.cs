using System.Text.Json.Nodes;
using Dispatch.Analysis.Runs;

namespace Dispatch.Sweeps.Results;

/// <summary>One run of a sweep.</summary>
/// <param name="Key">A hash, in hex, of all that decides its result. It names the run's files.</param>
/// <param name="Values">Its value on each axis.</param>
/// <param name="Allocator">The name of its allocator.</param>
/// <param name="Seed">Its seed.</param>
internal sealed record SweepRun(string Key, IReadOnlyList<string> Values, string Allocator, long Seed)
{
    /// <summary>How it ended; null if it has not.</summary>
    public Outcome? Outcome { get; init; }

    public RunSummary? Summary => Outcome?.Summary;

    public string Status => Outcome is null ? "pending" : Summary is null ? "failed" : "done";
}

/// <summary>How a run ended: with a summary, or with an error.</summary>
internal sealed record Outcome(RunSummary? Summary, string? Error, IReadOnlyList<string> Warnings)
{
    public static Outcome Failure(string error) => new(null, error, []);

    public static Outcome FromJson(JsonObject json) => json["summary"] is { } summary
        ? new(RunSummary.FromJson(summary.AsObject()), null, json.Field("warnings").Texts())
        : Failure((string)json.Field("error")!);

    public JsonObject ToJson() => new()
    {
        ["format"] = SweepFolder.Format,
        ["error"] = Error,
        ["warnings"] = Warnings.ToJsonArray(),
        ["summary"] = Summary?.ToJson(),
    };
}
