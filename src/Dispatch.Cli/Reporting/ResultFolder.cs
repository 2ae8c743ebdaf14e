using System.CommandLine;
using Dispatch.Analysis.Comparisons;
using Dispatch.Analysis.Reports;
using Dispatch.Analysis.Runs;
using Dispatch.Input;
using Dispatch.Roads;
using Dispatch.Sweeps.Results;
using Dispatch.Terminal;

namespace Dispatch.Cli.Reporting;

/// <summary>What a folder of results holds.</summary>
internal enum ResultKind
{
    Run,
    Comparison,
    Sweep,
}

/// <summary>A folder that a run, comparison or sweep wrote, opened for <c>report</c> and <c>export</c>.</summary>
/// <param name="path">The folder.</param>
/// <param name="movedMap">Where its map is now; null for where the run found it.</param>
/// <param name="screen">Takes the warning that the map is not at hand.</param>
/// <param name="lostWithoutMap">What that warning says is left out.</param>
internal sealed class ResultFolder(string path, string? movedMap, Screen screen, string lostWithoutMap)
{
    private bool _hasSoughtMap;
    private RoadNetwork? _network;

    public ResultKind Kind { get; } =
        File.Exists(Path.Combine(path, SweepResults.FileName)) ? ResultKind.Sweep
        : File.Exists(Path.Combine(path, Comparison.FileName)) ? ResultKind.Comparison
        : File.Exists(Path.Combine(path, RunSummary.FileName)) ? ResultKind.Run
        : throw new InputException(path,
            (Directory.Exists(path) ? $"has no {RunSummary.FileName}, {Comparison.FileName} or {SweepResults.FileName}" : "is not a folder")
            + ". Give a folder that run, replay, compare or sweep wrote.");

    public static Argument<string> Argument() => new("DIR") { Description = "A folder that run, replay, compare or sweep wrote" };

    public static Option<string> MapOption() => new("--map") { HelpName = "MAP", Description = "The run's map, if it has moved" };

    /// <param name="subfolder">A run of a comparison; empty for the folder itself.</param>
    public ReportedRun ReadRun(string subfolder = "")
    {
        var run = ReportedRun.Read(Path.Combine(path, subfolder), screen.Interrupted);
        if (!_hasSoughtMap)
        {
            (_network, _hasSoughtMap) = (FindMap(run), true);
        }

        return run with { Network = _network?.Info.Fingerprint == run.Tally.Header.MapFingerprint ? _network : null };
    }

    public IReadOnlyList<ReportedRun> ReadFirstSeed(Comparison comparison) =>
        [.. comparison.Runs.Where(run => run.Summary.Seed == comparison.Seeds[0]).Select(run => ReadRun(run.Folder))];

    /// <summary>A map that the user names must be the right one. One that has gone or changed since the run is only missed.</summary>
    private RoadNetwork? FindMap(ReportedRun run)
    {
        string map = movedMap ?? run.Scenario.Map;
        try
        {
            RoadNetwork network = MapLoader.Load(map, run.Scenario.MapOptions, screen.Interrupted);
            return network.Info.Fingerprint == run.Tally.Header.MapFingerprint
                ? network
                : throw new InputException(map, "is not the map of this run, or its speeds differ.");
        }
        catch (InputException) when (movedMap is null)
        {
            screen.Warn($"The run's map {map} has {(Path.Exists(map) ? "changed" : "gone")}, so {lostWithoutMap}. If it has moved, give it with --map.");
            return null;
        }
    }
}
