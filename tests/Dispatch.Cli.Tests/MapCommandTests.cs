namespace Dispatch.Cli.Tests;

public sealed class MapCommandTests : IDisposable
{
    private const string Header = "from_lat,from_lon,to_lat,to_lon\n";

    private readonly TempFolder _folder = new();

    // A triangle of one-way roads.
    public MapCommandTests()
    {
        _folder.Write("net/nodes.csv", "node_index,pos_x,pos_y\n0,10,50\n1,10.001,50\n2,10.001,50.001\n");
        _folder.Write("net/edges.csv", "from_node,to_node,distance,travel_time\n0,1,80,8\n1,2,120,10.5\n2,0,150,20\n");
    }

    [Fact]
    public void Info_prints_the_size_of_the_map()
    {
        CliResult result = CliResult.Of("map", "info", _folder["net"], "--json").Succeeded();

        Assert.Equal(
            (3, 0.35, "fleetpy"), ((int)result.Json["junctions"]!, (double)result.Json["road_km"]!, (string?)result.Json["source"]!["format"]));
    }

    [Fact]
    public void Info_calls_a_sample_map_schematic() =>
        Assert.Contains("schematic: not real roads",
            CliResult.Of("map", "info", Repository.File("maps/tsukuba-schematic.osm.gz")).Succeeded().Out, StringComparison.Ordinal);

    [Theory]
    [InlineData(Header + "50,10,50.001,10.001\n50,10.00075,50,10.00025\n")]
    [InlineData("50,10,50.001,10.001\n50,10.00075,50,10.00025\n")]
    [InlineData("To_Lon;To_Lat;From_Lon;From_Lat\r\n10,001;50,001;10;50\r\n\r\n10,00025;50;10,00075;50\r\n")]
    public void Route_prints_a_row_for_each_pair(string pairs) =>
        Assert.Equal("seconds,metres\n18.5,200\n34.5,310\n", Route(pairs).Succeeded().Out);

    [Fact]
    public void Route_takes_a_constant_speed() =>
        Assert.Equal("seconds,metres\n32,80\n", Route(Header + "50,10,50,10.001", "--speed", "2,5").Succeeded().Out);

    [Theory]
    [InlineData("10,50,50,10", "line 3: column 'from_lat': latitude and longitude are swapped")]
    [InlineData("50,10,50.1,10", "line 3: column 'to_lat': no road is within 500 m")]
    [InlineData("5331284,696681,50,10", "is not a latitude and longitude")]
    [InlineData("50,ten,50,10", "cannot read 'ten'")]
    [InlineData("50,10,50,10", "is out of range", "--speed", "0")]
    [InlineData("50,10,50,10", "is out of range", "--snap-limit", "-1")]
    [InlineData("50,10,50,10", "Did you mean 'taxi'?", "--profile", "Taxy")]
    public void Route_refuses_bad_input_and_prints_no_rows(string row, string cause, params string[] options) =>
        Route($"{Header}50,10,50,10\n{row}\n", options).Refused(cause);

    [Fact]
    public void A_missing_map_and_a_folder_of_other_files_are_told_apart()
    {
        CliResult.Of("map", "info", _folder["nothing.osm"]).Refused("no such file");
        CliResult.Of("map", "info", _folder.Root).Refused("not a FleetPy network");
    }

    [Fact]
    public void Route_gives_SciPys_200_answers_on_Manhattan()
    {
        string answers = Repository.Data("maps/manhattan/travel-times.csv");

        string printed = CliResult.Of("map", "route", Repository.Data("maps/manhattan"), "--pairs", answers).Succeeded().Out;

        Assert.Equal(
            File.ReadLines(answers).Select(line => line.Split(',')[4]), printed.TrimEnd().Split('\n').Select(line => line.Split(',')[0]));
    }

    public void Dispose() => _folder.Dispose();

    private CliResult Route(string pairs, params string[] options) =>
        CliResult.Of(["map", "route", _folder["net"], "--pairs", _folder.Write("pairs.csv", pairs), .. options]);
}
