using System.Text;
using Dispatch.Input.Yaml;
using Dispatch.Roads;
using Dispatch.Simulation.Scenarios;

namespace Dispatch.Simulation.Tests.Scenarios;

/// <summary>A folder with a scenario on a grid of streets from 36.00 to 36.02 north and 140.00 to 140.02 east, 0.002 degrees apart.</summary>
internal sealed class Study : IDisposable
{
    public const string Text = """
        name: Grid
        map: grid.osm
        duration: 2h
        fleet: { taxis: 5, seats: 6 }
        service:
          max_wait: 5min
        demand:
          per_hour: 30
          areas:
            - { name: West, lat: 36.010, lon: 140.004, radius: 300 }
            - { name: East, lat: 36.010, lon: 140.016, radius: 300 }
            - { name: North, lat: 36.017, lon: 140.010, radius: 200 }
        allocator: { name: rtss, objective: rider-time }
        """;

    private const int Side = 11;

    private RoadNetwork? _network;

    public Study(string text = Text) => Path = Folder.Write("study.yaml", text);

    public TempFolder Folder { get; } = new();

    public string Path { get; }

    public RoadNetwork Network => _network ??= MapLoader.Load(Folder.Write("grid.osm", Grid()), Read().MapOptions, CancellationToken.None);

    public Scenario Read(params string[] assignments) => ScenarioFile.Read(Path, [.. assignments.Select(Override.Parse)]);

    public RunInputs Prepare(params string[] assignments) => Prepare(Read(assignments));

    public RunInputs Prepare(Scenario scenario) => RunInputs.Prepare(scenario, Network, CancellationToken.None);

    public void Dispose() => Folder.Dispose();

    private static string Grid()
    {
        StringBuilder osm = new("<osm version='0.6'>\n");
        for (int node = 0; node < Side * Side; node++)
        {
            osm.Append(FormattableString.Invariant(
                $"<node id='{node + 1}' lat='{36 + (node / Side * 0.002):F3}' lon='{140 + (node % Side * 0.002):F3}'/>\n"));
        }

        for (int way = 0; way < 2 * Side; way++)
        {
            IEnumerable<int> nodes = Enumerable.Range(0, Side).Select(step => way < Side ? (way * Side) + step : (step * Side) + way - Side);
            string refs = string.Concat(nodes.Select(node => $"<nd ref='{node + 1}'/>"));
            osm.Append(FormattableString.Invariant($"<way id='{way + 1}'>{refs}<tag k='highway' v='residential'/></way>\n"));
        }

        return osm.Append("</osm>").ToString();
    }
}
