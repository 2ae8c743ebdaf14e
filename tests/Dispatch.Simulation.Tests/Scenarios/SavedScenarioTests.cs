using Dispatch.Input.Yaml;
using Dispatch.Simulation.Scenarios;

namespace Dispatch.Simulation.Tests.Scenarios;

public sealed class SavedScenarioTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void A_generated_run_repeats_from_its_scenario_and_from_its_requests()
    {
        RunInputs first = _study.Prepare("name='none'", "seed=9", "demand.party_sizes={ 1: 2, 4: 1 }", "demand.prebooked.share=0.5", "speed=7 mph");
        string saved = SaveAndMove(first);

        RunInputs again = _study.Prepare(ScenarioFile.Read(saved, []));
        RunInputs replayed = _study.Prepare(ScenarioFile.Read(saved, [Override.Text("demand.log", _study.Folder["a/b/requests.csv"], "--demand")]));

        Assert.Equal(ScenarioFile.Describe(first.Scenario), ScenarioFile.Describe(again.Scenario with { MapHash = null }));
        Assert.All([again, replayed], repeat => AssertSame(first, repeat));
    }

    [Fact]
    public void A_run_of_a_log_and_a_fleet_file_repeats_without_them()
    {
        string log = _study.Folder.Write("day.csv", "request_time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\n" + string.Concat(
            Enumerable.Range(10, 40).Select(minute => $"2018/12/01 9:{minute},36.00{minute},140.001,36.015,140.01{minute}\n")));
        string fleet = _study.Folder.Write("cars.csv", "id,lat,lon,seats,shift_end\n=1+1,36.001,140.002,8,23:00\nb,36.01,140.01,2,\n");
        RunInputs first = _study.Prepare($"demand.log={log}", "demand.scale=0.5", $"fleet.file={fleet}", "fleet.seats=3");
        string saved = SaveAndMove(first);
        File.Delete(log);
        File.Delete(fleet);

        AssertSame(first, _study.Prepare(ScenarioFile.Read(saved, [])));
        Assert.Contains("#   demand.scale: 0.5", File.ReadAllText(saved));
    }

    [Fact]
    public void Another_map_than_the_saved_one_is_warned_of_unless_it_was_asked_for()
    {
        Assert.Contains("map_hash differs", Assert.Single(_study.Prepare("map_hash=abc").Warnings));
        Assert.Empty(_study.Prepare("map_hash=abc", "map=other.osm").Warnings);
    }

    private static void AssertSame(RunInputs expected, RunInputs actual)
    {
        Assert.NotEmpty(expected.Demand.Bookings);
        Assert.Equal(expected.Demand.Bookings, actual.Demand.Bookings);
        Assert.Equal(expected.Fleet, actual.Fleet);
        Assert.Empty(actual.Warnings);
    }

    private string SaveAndMove(RunInputs inputs)
    {
        ScenarioFile.Save(Directory.CreateDirectory(_study.Folder["staging"]).FullName, inputs);
        Directory.CreateDirectory(_study.Folder["a"]);
        Directory.Move(_study.Folder["staging"], _study.Folder["a/b"]);
        return _study.Folder["a/b/scenario.yaml"];
    }
}
