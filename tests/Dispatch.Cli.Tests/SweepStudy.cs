using System.Diagnostics;
using Dispatch.Analysis.Metrics;
using Dispatch.Sweeps.Results;

namespace Dispatch.Cli.Tests;

/// <summary>A folder with a small sweep of twelve runs on the schematic Tsukuba map.</summary>
internal sealed class SweepStudy : IDisposable
{
    public const string Grid = "seeds: 3\ngrid:\n  duration: 20min\n  fleet: { taxis: [5, 9] }\n  allocator: [nearest, sbi]\n";

    public SweepStudy(string grid = Grid) => Rewrite(grid);

    public TempFolder Folder { get; } = new();

    public string File => Folder["sweep.yaml"];

    public string Out => Folder["out"];

    /// <summary>Every run's settings and figures, timings aside.</summary>
    public static string[] Figures(string folder) =>
    [
        .. SweepResults.Read(folder).Runs.Select(run =>
            $"{run.Key} {run.Status} {string.Join(' ', Metric.All.Where(metric => !metric.IsTiming).Select(metric => run.Summary?[metric]))}"),
    ];

    public static Process Start(string[] arguments, string? path = null)
    {
        ProcessStartInfo start =
            new(Path.Combine(AppContext.BaseDirectory, "dispatch"), arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["PATH"] = path ?? start.Environment["PATH"];
        return Process.Start(start)!;
    }

    public static void WaitUntil(Func<bool> condition)
    {
        for (long started = Stopwatch.GetTimestamp(); !condition(); Thread.Sleep(5))
        {
            Assert.True(Stopwatch.GetElapsedTime(started) < TimeSpan.FromMinutes(2), "The awaited state never came.");
        }
    }

    public void Rewrite(string grid) => Folder.Write("sweep.yaml", $"scenario: '{Repository.File("scenarios/tsukuba.yaml")}'\n{grid}");

    public CliResult Sweep(params string[] options) => SweepInto(Out, options);

    public CliResult SweepInto(string folder, params string[] options) => CliResult.Of(["sweep", File, "--out", folder, .. options]);

    public string[] Outcomes() => Directory.Exists(Folder["out/results"]) ? Directory.GetFiles(Folder["out/results"], "*.json") : [];

    public void Dispose() => Folder.Dispose();
}
