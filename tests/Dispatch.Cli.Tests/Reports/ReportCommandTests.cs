using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Dispatch.Cli.Tests.Reports;

public sealed class ReportCommandTests : IDisposable
{
    private readonly TempFolder _temp = new();

    private string Page => File.ReadAllText(_temp["run/report.html"]);

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData("run")]
    [InlineData("compare")]
    public void A_report_is_rebuilt_from_the_folder_alone(string command)
    {
        CliResult.Of(command, Repository.File("scenarios/tsukuba.yaml"), "--set", "duration=30min", "--out", _temp["run"]).Succeeded();
        string first = Page;
        File.Delete(_temp["run/report.html"]);

        CliResult.Of("report", _temp["run"]).Succeeded();

        // The stored runtimes are rounded, which may move a bar of their chart.
        Assert.Equal(WithoutLatency(first), WithoutLatency(Page));
    }

    [Fact]
    public void A_sweep_is_rebuilt_and_exported_with_runs_missing()
    {
        using SweepStudy study = new();
        study.Sweep().Succeeded();
        Array.ForEach(study.Outcomes()[..9], File.Delete);

        CliResult.Of("report", study.Out).Succeeded();
        CliResult.Of("export", study.Out, "--out", _temp["out"]).Succeeded();

        Assert.Contains("9 runs pending", File.ReadAllText(Path.Combine(study.Out, "report.html")), StringComparison.Ordinal);
        Assert.Contains("Average speed (m/s)", XElement.Load(_temp["out/avg_speed_mps.svg"]).Value, StringComparison.Ordinal);
    }

    [Fact]
    public void A_moved_map_costs_only_the_replay_until_it_is_named()
    {
        ReplayOnOneWayBlock();
        File.Move(_temp["block.osm"], _temp["moved.osm"]);

        Assert.Contains("--map", CliResult.Of("report", _temp["run"]).Succeeded().Error, StringComparison.Ordinal);
        Assert.Contains("<title>Wait</title>", Page, StringComparison.Ordinal);
        Assert.DoesNotContain("<script", Page, StringComparison.Ordinal);

        CliResult.Of("report", _temp["run"], "--map", _temp.Write("other.osm", BlockTown.Grid(2, 2))).Refused("other.osm", "not the map of this run");
        CliResult.Of("report", _temp["run"], "--map", _temp["moved.osm"]).Succeeded();
        Assert.Contains("OpenStreetMap contributors", Page, StringComparison.Ordinal);
    }

    [Fact]
    public void Export_follows_the_roads_with_unix_times()
    {
        ReplayOnOneWayBlock();

        CliResult.Of("export", _temp["run"], "--out", _temp["out"]).Succeeded();

        // 2024-05-01 08:00 in Tokyo is 1714518000. The taxi leaves after 20 s and takes 10 s for each of three sides.
        JsonNode drive = Assert.Single(Features("taxi-paths.geojson"))!;
        Assert.Equal(
            "[[10,0.001,0,1714518020000],[10.0008993,0.001,0,1714518030000],[10.0008993,0.0018993,0,1714518040000],[10,0.0018993,0,1714518050000]]",
            Regex.Replace(drive["geometry"]!["coordinates"]!.ToJsonString(), @"\d{13}",
                time => $"{(long.Parse(time.Value, null) + 50) / 100 * 100}"));
        Assert.Equal(2, (int)drive["properties"]!["load"]!);
        Assert.Equal("served", (string?)Assert.Single(Features("trips.geojson"))!["properties"]!["status"]);
        Assert.Equal("svg", XElement.Load(_temp["out/waits.svg"]).Name.LocalName);
        CliResult.Of("export", _temp["run"], "--out", _temp["out"]).Refused("--force");
    }

    [Theory]
    [InlineData("service.max_delay=1s")]
    [InlineData("cut_off=1min")]
    [InlineData("cut_off=28830s")]
    public void A_run_with_nobody_served_has_a_report(string setting)
    {
        ReplayOnOneWayBlock("--set", setting);

        Assert.Contains("<b data-metric=\"served\">0</b> of 1", Page, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", Page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("events.msgpack")]
    [InlineData("summary.json")]
    [InlineData("runtimes.csv")]
    public void A_damaged_file_is_named_and_the_old_report_stays(string file)
    {
        ReplayOnOneWayBlock();
        string before = Page;
        _temp.Write("run/" + file, "request,runtime_ms\n1,soon\n");

        CliResult.Of("report", _temp["run"]).Refused(file);
        CliResult.Of("export", _temp["run"], "--out", _temp["out"]).Refused(file);

        Assert.Equal(before, Page);
        Assert.False(Path.Exists(_temp["out"]));
    }

    [Fact]
    public void Another_folder_is_refused()
    {
        CliResult.Of("report", _temp.Root).Refused("summary.json");
        CliResult.Of("report", _temp["nowhere"]).Refused("is not a folder");
    }

    private static string WithoutLatency(string page) => Regex.Replace(page, "<h3>Allocator latency.*?</figure>", "", RegexOptions.Singleline);

    private JsonArray Features(string file) => JsonNode.Parse(File.ReadAllText(_temp["out/" + file]))!["features"]!.AsArray();

    private void ReplayOnOneWayBlock(params string[] options) => CliResult.Of(
    [
        "replay", _temp.Write("log.csv",
            $"time,party,from_lat,from_lon,to_lat,to_lon\n2024-05-01T08:00:00+09:00,2,{BlockTown.At(0)},{BlockTown.At(0, 100)}"),
        "--map", _temp.Write("block.osm", BlockTown.OneWayBlock()), "--taxis", "1", "--set", "speed=10", "--out", _temp["run"], .. options,
    ]).Succeeded();
}
