using System.Diagnostics;
using System.Text.Json.Nodes;
using Dispatch.Analysis.Metrics;
using Dispatch.Sweeps.Results;

namespace Dispatch.Cli.Tests;

public sealed class SweepCommandTests : IDisposable
{
    private const string Log = "time,from_lat,from_lon,to_lat,to_lon\n10,36.083,140.111,36.115,140.100\n70,36.111,140.113,36.083,140.111\n";

    private readonly SweepStudy _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void A_run_of_a_sweep_is_the_run_that_its_settings_give_alone()
    {
        CliResult result = _study.Sweep("--keep-runs").Succeeded();
        JsonNode alone = CliResult.Of(
            "run", Repository.File("scenarios/tsukuba.yaml"), "--set", "duration=20min", "--taxis", "9", "--allocator", "sbi", "--seed", "3",
            "--out", _study.Folder["alone"], "--json").Succeeded().Json;

        string[][] rows = [.. File.ReadLines(_study.Folder["out/runs.csv"]).Select(line => line.Split(','))];
        Dictionary<string, string> last = rows[0].Zip(rows[^1]).ToDictionary();
        Assert.Equal(13, rows.Length);
        Assert.Equal(("9", "sbi", "3", "done"), (last["fleet.taxis"], last["allocator"], last["seed"], last["status"]));
        Assert.Equal(alone["avg_speed_mps"]!.ToJsonString(), last["avg_speed_mps"]);
        Assert.Equal(File.ReadAllText(_study.Folder["alone/trips.csv"]), File.ReadAllText(_study.Folder[$"out/runs/{last["run"]}/trips.csv"]));
        Assert.StartsWith(File.ReadAllText(_study.Folder["out/table.txt"]), result.Out);
        Assert.Contains("schematic", result.Out);
    }

    [Fact]
    public void Only_runs_that_are_new_or_damaged_are_made_again()
    {
        _study.Sweep().Succeeded();
        string before = File.ReadAllText(_study.Folder["out/runs.csv"]);

        Assert.Contains("12 done before, 0 to make", _study.Sweep().Succeeded().Error);
        Assert.Equal(before, File.ReadAllText(_study.Folder["out/runs.csv"]));

        File.WriteAllText(_study.Outcomes()[0], "");
        Assert.Contains("11 done before, 5 to make", _study.Sweep("--seeds", "4").Succeeded().Error);
        Assert.Contains("0 done before, 12 to make", _study.Sweep("--seats", "2").Succeeded().Error);
    }

    [Fact]
    public void A_sweep_that_is_killed_resumes_to_the_same_results_on_any_number_of_threads()
    {
        _study.Rewrite("seeds: 8\ngrid: { duration: 3h, fleet.taxis: [30, 40], allocator: [nearest, sbi] }");
        using (Process sweep = SweepStudy.Start(["sweep", _study.File, "--out", _study.Out, "--jobs", "1"]))
        {
            SweepStudy.WaitUntil(() => _study.Outcomes().Length >= 4);
            sweep.Kill();
            sweep.WaitForExit();
        }

        int kept = _study.Outcomes().Length;
        Assert.InRange(kept, 4, 31);
        Assert.Contains($"{kept} done before", _study.Sweep("--jobs", "1").Succeeded().Error);
        _study.SweepInto(_study.Folder["undisturbed"], "--jobs", "8").Succeeded();
        Assert.Equal(SweepStudy.Figures(_study.Folder["undisturbed"]), SweepStudy.Figures(_study.Out));
    }

    [Fact]
    public void A_failed_run_is_recorded_and_a_mended_log_is_run_again()
    {
        _study.Folder.Write("a.csv", Log);
        _study.Folder.Write("b.csv", Log.Replace("70,", "soon,"));
        _study.Rewrite("grid:\n  demand.log: [b.csv, a.csv]\n  allocator: [sbi, { name: exact, objective: rider-time }]");

        CliResult failed = _study.Sweep("--json");
        Assert.Equal(1, failed.Exit);
        Assert.Equal(["failed", "failed", "done", "done"], failed.Json["runs"]!.AsArray().Select(run => (string?)run!["status"]));
        Assert.Contains("error: the run demand.log=b.csv, allocator=sbi, seed=1 and 1 more failed: ", failed.Error);
        Assert.Contains("b.csv, line 3", File.ReadAllText(_study.Folder["out/runs.csv"]));
        Assert.Contains("2 done before, 2 to make", _study.Sweep().Error);

        _study.Folder.Write("b.csv", Log);
        Assert.Contains("2 done before, 2 to make", _study.Sweep().Succeeded().Error);
        _study.Folder.Write("a.csv", Log.Replace("70,", "80,"));
        Assert.Contains("2 done before, 2 to make", _study.Sweep().Succeeded().Error);
        Assert.Equal(["sbi", "exact objective=rider-time"], SweepResults.Read(_study.Out).Allocators);
    }

    [Fact]
    public void The_logs_of_a_grid_are_read_with_the_scenarios_options()
    {
        _study.Folder.Write("b.csv", Log);
        _study.Folder.Write("s.yaml",
            $"map: '{Repository.File("maps/tsukuba-schematic.osm.gz")}'\nfleet: {{ taxis: 2 }}\ndemand: {{ log: a.csv, scale: 3 }}");
        _study.Folder.Write("sweep.yaml", "scenario: s.yaml\ngrid: { demand.log: [b.csv] }");

        _study.Sweep().Succeeded();

        Assert.Equal(6, SweepResults.Read(_study.Out).Runs[0].Summary![Metric.Requests]);
    }

    [Fact]
    public void A_plugin_runs_where_the_grid_names_it_and_its_code_is_part_of_the_key()
    {
        string script = _study.Folder.Write("mine.sh", "exit 1");
        _study.Rewrite("grid: { allocator: [sbi, command] }");
        (string? Allocator, string? Key)[] before = Listed();
        File.WriteAllText(script, "exit 2");

        Assert.Equal([("sbi", true), ("command", false)], Listed().Select((run, i) => (run.Allocator, run.Key == before[i].Key)));

        (string? Allocator, string? Key)[] Listed() => [.. _study.Sweep("--dry-run", "--json", "--allocator-command", $"sh {script}")
            .Succeeded().Json["runs"]!.AsArray().Select(run => ((string?)run!["allocator"], (string?)run["run"]))];
    }

    [Fact]
    public void A_dry_run_lists_the_runs_and_an_option_takes_the_place_of_its_axis()
    {
        CliResult result = _study.Sweep("--dry-run", "--taxis", "7", "--seed", "11").Succeeded();

        Assert.Equal(
            ["nearest 11", "nearest 12", "nearest 13", "sbi 11", "sbi 12", "sbi 13"],
            result.Out.Split('\n')[2..^1].Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..3])));
        Assert.False(Directory.Exists(_study.Out));
    }

    [Theory]
    [InlineData("tsukuba-sweep.yaml", 160)]
    [InlineData("yokohama-sweep.yaml", 14)]
    public void The_sample_sweeps_have_the_papers_runs(string file, int runs) =>
        Assert.Equal(runs,
            CliResult.Of("sweep", Repository.File("scenarios/" + file), "--dry-run", "--json").Succeeded().Json["runs"]!.AsArray().Count);

    [Theory]
    [InlineData("grid:\n  fleet.taxs: [1]", "sweep.yaml, line 3: unknown key 'fleet.taxs'. Did you mean 'taxis'?")]
    [InlineData("grid:\n  fleet.taxis:\n    - 5\n    - -5", "sweep.yaml, line 5: 'fleet.taxis' is '-5'")]
    [InlineData("grid:\n  allocator: [sbi, rtts]", "sweep.yaml, line 3: 'allocator' names the unknown 'rtts'")]
    [InlineData("grid:\n  allocator.objective: [rider-time, cheap]", "sweep.yaml, line 3: 'allocator.objective'")]
    [InlineData("grid:\n  demand.log: [nowhere.csv]", "there is no such file")]
    [InlineData("grid:\n  demand.log: a.csv\n  demand.timezone: [UTC, Mars/Olympus]", "Mars/Olympus")]
    [InlineData("grid:\n  demand.areas.Sakura.lat: [36.11, 12]", "has no road")]
    [InlineData("grid:\n  map: [a.csv]", "a.csv")]
    [InlineData("grid:\n  fleet.taxis: []", "has no values")]
    [InlineData("grid:\n  fleet.taxis: [5, 5]", "'5' twice")]
    [InlineData("grid:\n  fleet.taxis: [5]\n  fleet: { taxis: [6] }", "in the grid twice")]
    [InlineData("seeds: 2\ngrid:\n  seed: [1]", "both say which seeds")]
    [InlineData("seeds: 60000\ngrid:\n  allocator: [sbi, rtss]", "the limit is 100,000")]
    [InlineData("metrics: [avg_sped_mps]", "Did you mean 'avg_speed_mps'?")]
    public void A_bad_grid_is_refused_before_any_run(string grid, string message)
    {
        _study.Folder.Write("a.csv", Log);
        _study.Rewrite(grid);

        _study.Sweep().Refused(message);
        Assert.False(Directory.Exists(_study.Out));
    }

    [Theory]
    [InlineData("is for Slurm", "--partition", "short")]
    [InlineData("Did you mean 'slurm'?", "--executor", "slrum")]
    [InlineData("--jobs: must be from 1", "--jobs", "0")]
    [InlineData("--seeds: ", "--seeds", "0")]
    [InlineData("--time: cannot read", "--executor", "slurm", "--time", "soon")]
    [InlineData("--memory: cannot read", "--executor", "slurm", "--memory", "2G; true")]
    public void Bad_options_are_refused(string message, params string[] options) => _study.Sweep(options).Refused(message);

    [Fact]
    public void A_folder_that_holds_other_things_or_is_in_use_is_refused()
    {
        string notes = _study.Folder.Write("out/runs.csv", "mine");
        _study.Sweep().Refused("exists already");
        Assert.Equal("mine", File.ReadAllText(notes));

        _study.Sweep("--force").Succeeded();
        using (new SweepFolder(_study.Out).Begin(SweepResults.Read(_study.Out), force: false))
        {
            _study.Sweep().Refused("in use by another sweep");
        }

        _study.Rewrite("name: Other\n" + SweepStudy.Grid);
        _study.Sweep().Refused("holds the sweep 'sweep'");
    }
}
