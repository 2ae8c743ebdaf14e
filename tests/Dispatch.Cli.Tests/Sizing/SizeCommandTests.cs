using System.Text.Json.Nodes;
using Dispatch.Terminal;

namespace Dispatch.Cli.Tests.Sizing;

/// <summary>Ten riders leave one door at once on a ride of 80 s. Taxis of two seats start there, and a round trip takes 200 s.</summary>
public sealed class SizeCommandTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly string _scenario;

    public SizeCommandTests()
    {
        _temp.Write("street.osm", BlockTown.Grid(8, 1));
        _temp.Write("log.csv", "time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\n"
            + string.Concat(Enumerable.Repeat($"0,{BlockTown.At(0)},{BlockTown.At(800)}\n", 10)));
        _scenario = _temp.Write("street.yaml",
            "map: street.osm\nspeed: 10\nfleet: { taxis: 2, seats: 2 }\nservice: { max_wait: 1min }\ndemand: { log: log.csv }\n");
    }

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData(5, "--served", "99%")]
    [InlineData(4, "--served", "0.8")]
    [InlineData(4, "--served", "79,5 %", "--taxis", "9")]
    [InlineData(1, "--served", "20")]
    [InlineData(3, "--set", "service.max_wait=250s")]
    [InlineData(5, "--set", "service.max_wait=250s", "--wait-p95", "1min")]
    public void It_finds_the_fleet_worked_out_on_paper(int taxis, params string[] options) =>
        Assert.Equal(taxis, (int)CliResult.Of(["size", _scenario, "--json", .. options]).Succeeded().Json["taxis"]!);

    [Fact]
    public void The_curve_has_every_fleet_tried()
    {
        JsonArray curve = CliResult.Of("size", _scenario, "--seeds", "2", "--json").Succeeded().Json["curve"]!.AsArray();
        Assert.Equal(
            [(2, 0.4, false), (4, 0.8, false), (5, 1, true), (6, 1, true), (8, 1, true)],
            curve.Select(point => ((int)point!["taxis"]!, (double)point["served_share"]!, (bool)point["meets_target"]!)));
        Assert.Contains("that serves 99% has 5 taxis", CliResult.Of("size", _scenario).Succeeded().Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("No fleet of up to 3", "--max-taxis", "3")]
    [InlineData("100.00% of the requests have a party too large", "--seats", "0")]
    public void A_target_out_of_reach_fails_with_the_reason(string reason, params string[] options)
    {
        CliResult result = CliResult.Of(["size", _scenario, .. options]);
        Assert.Equal(ExitCode.Failed, result.Exit);
        Assert.Contains(reason, result.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--served", "101%")]
    [InlineData("--served", "most")]
    [InlineData("--wait-p95", "soon")]
    [InlineData("--seeds", "0")]
    [InlineData("--max-taxis", "0")]
    public void A_bad_option_is_named(string option, string value) => CliResult.Of("size", _scenario, option, value).Refused(option);

    [Fact]
    public void A_fleet_file_cannot_be_sized() => CliResult.Of("size", _scenario, "--set", "fleet.file=taxis.csv").Refused("fleet.file", "--taxis");
}
