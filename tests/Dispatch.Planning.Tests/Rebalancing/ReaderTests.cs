using System.Text;
using Dispatch.Input;
using Dispatch.Planning.Rebalancing;
using Dispatch.Planning.Rebalancing.Files;

namespace Dispatch.Planning.Tests.Rebalancing;

public sealed class ReaderTests : IDisposable
{
    private const string Own = """
        depot: { window: [8:00, 12:00] }
        stop_time: 1min
        trucks: [{ capacity: 8, cost: 1.5, count: unlimited }, { name: van, capacity: 4 }]
        stations:
          - { name: A, surplus: 3, window: [8:30, 9:00], stop_time: 5 }
          - { name: B, surplus: 0 }
          - { name: C, surplus: -2 }
        times: [[0, 1, 2, 3], [4, 0, 5, none], [7, 8, 0, 9], [10, 2min, 12, 0]]
        """;

    private const string DellAmico = """
        {"num_vertices":3,"demands":[0,4,0],"vehicle_capacity":5,"distance_matrix":[[0.0,1.0,2.0],[3.0,1e9,1000000000.0],[5.0,6.0,1e9]]}
        """;

    private const string Information = """
        {"version":"3.0","data":{"stations":[
        	{"station_id":"full","name":[{"language":"en","text":"Quay \ud83d\udeb2 1\/2"}],"lat":0.001,"lon":10.0,"capacity":99},
        	{"station_id":"empty","name":"Hill","lat":0.001,"lon":10.01},
        	{"station_id":"virtual","lat":0.001,"lon":10.02,"capacity":10},
        	{"station_id":"boundless","lat":0.001,"lon":10.03},
        	{"station_id":"shut","lat":0.001,"lon":10.04},
        	{"station_id":"silent","lat":0.001,"lon":10.05},
        	{"station_id":7,"lat":0,"lon":0}]}}
        """;

    private const string Status = """
        {"data":{"stations":[
          {"station_id":"full","num_vehicles_available":9,"num_docks_available":1,"is_installed":true,"is_renting":true,"is_returning":true},
          {"station_id":"empty","num_bikes_available":0,"num_docks_available":10,"is_installed":1,"is_renting":1,"is_returning":1},
          {"station_id":"virtual","num_vehicles_available":3},
          {"station_id":"boundless","num_vehicles_available":3},
          {"station_id":"shut","num_bikes_available":5,"num_docks_available":5,"is_installed":1,"is_renting":0,"is_returning":1},
          {"station_id":"7","num_bikes_available":5,"num_docks_available":5},
          {"station_id":"new","num_bikes_available":5,"num_docks_available":5}]}}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Our_format_gives_windows_trucks_and_a_matrix_without_its_balanced_stations()
    {
        RebalancingProblem problem = RebalancingInput.Read(_folder.Write("a.yaml", Own)).Problem;

        Assert.Equal(
            [new("depot", 0) { Opens = 28800, Closes = 43200 }, new("A", 3) { Opens = 30600, Closes = 32400, StopTime = 5 },
                new Station("C", -2) { StopTime = 60 }],
            problem.Stations);
        Assert.Equal([new("truck", 8, 3), new TruckType("van", 4, 2, 1)], problem.Trucks);
        Assert.Equal((0.5m, 3, RebalancingProblem.NoRoad, 120), (problem.CostUnit, problem.Drive(0, 2), problem.Drive(1, 2), problem.Drive(2, 1)));
    }

    [Fact]
    public void A_Dell_Amico_file_keeps_every_vertex()
    {
        RebalancingProblem problem = RebalancingInput.Read(_folder.Write("a.json", DellAmico)).Problem;

        Assert.Equal([0, 4, 0], problem.Stations.Select(station => station.Surplus));
        Assert.Equal((5, RebalancingProblem.NoRoad, 6), (problem.LargestCapacity, problem.Drive(1, 2), problem.Drive(2, 1)));
    }

    [Fact]
    public void A_feed_is_evened_out_and_says_what_it_leaves_out()
    {
        // 12 bikes in 30 docks make a target of 4 at each. A hundredth of a degree is 1112 m, or 200 s at 20 km/h.
        RebalancingInput input = RebalancingInput.Read(Feed());

        Assert.Equal([("Hill (depot)", 0), ("Quay 🚲 1/2 (full)", 5), ("Hill (empty)", -4), ("virtual", -1)],
            input.Problem.Stations.Select(station => (station.Label, station.Surplus)));
        Assert.Equal(200, input.Problem.Drive(0, 1));
        Assert.Equal(
            ["new without information", "boundless without a number of docks", "shut closed", "silent without a status", "7 without a position"],
            input.LeftOut.Select(station => $"{station.Id} {station.Reason}"));
    }

    [Theory]
    [InlineData("70%")]
    [InlineData("0.7")]
    public void A_move_larger_than_a_truck_is_cut_down_and_named(string fill)
    {
        RebalancingInput input = RebalancingInput.Read(Feed(),
            new() { Fill = InputOptions.Typed("--fill", fill), Capacity = InputOptions.Typed("--capacity", "5") });

        Assert.Equal([0, 2, -5, -4], input.Problem.Stations.Select(station => station.Surplus));
        Assert.StartsWith("Hill (empty) has 7 bikes to move", Assert.Single(input.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("surplus: 3", "demand: 3", "line 5: unknown key")]
    [InlineData("name: C", "name: A", "line 7: 'stations.2.name' repeats")]
    [InlineData("[8:30, 9:00]", "[22:00, 2:00]", "ends before it starts")]
    [InlineData("[7, 8, 0, 9]", "[7, 8, 0]", "has 3 entries. Give 4")]
    [InlineData("2min", "2.5", "a whole number")]
    [InlineData("1.5", "1.0005", "three decimals")]
    [InlineData("times:", "#", "has no position")]
    [InlineData("stop_time: 1min", "format: 2", "Update")]
    public void A_fault_is_named(string sound, string faulty, string message)
    {
        string path = _folder.Write("a.yaml", Own.Replace(sound, faulty, StringComparison.Ordinal));

        Assert.Contains(message, Assert.Throws<InputException>(() => RebalancingInput.Read(path)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.yaml", Own)]
    [InlineData("a.json", DellAmico)]
    [InlineData("station_information.json", Information)]
    [InlineData("station_status.json", Status)]
    public void Damaged_files_fail_cleanly(string name, string sound)
    {
        Feed();
        Damage.AssertFailsCleanly<InputException>(
            Encoding.UTF8.GetBytes(sound), 250, damaged => UnservableStation.FindAll(RebalancingInput.Read(_folder.Write(name, damaged)).Problem));
    }

    [Theory]
    [InlineData("fixture-v2.3", 2)]
    [InlineData("oslo", 260)]
    [InlineData("montreal", 957)]
    public void A_real_feed_has_a_plan_with_no_option(string name, int stations)
    {
        RebalancingInput input = RebalancingInput.Read(Repository.Data($"rebalancing/gbfs/{name}"));

        Assert.Equal(stations, input.Problem.Size - 1 + input.LeftOut.Count);
        Assert.NotNull(Problems.Search(input.Problem, rounds: 0));
    }

    private string Feed()
    {
        _folder.Write("station_information.json", Information);
        _folder.Write("station_status.json", Status);
        return _folder.Root;
    }
}
