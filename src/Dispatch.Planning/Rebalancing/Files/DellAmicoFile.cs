using System.Globalization;
using Dispatch.Input.Yaml;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Files;

/// <summary>The instances of Dell'Amico et al. as JSON: any number of equal trucks, no windows, and a visit even where the demand is 0.</summary>
internal static class DellAmicoFile
{
    /// <summary>What the files write for an arc that must not be used.</summary>
    private const long Forbidden = 1_000_000_000;

    public static bool Matches(YamlNode root) => (root.Optional("distance_matrix") ?? root.Optional("demands")) is not null;

    public static RebalancingInput Read(string name, YamlNode root, InputOptions options)
    {
        InputOptions.Refuse([options.Map, options.Speed], $"has no use, since {name} gives its own distances");
        int size = (int)(root.Optional("num_vertices")?.Integer(1, MostStations + 1)
            ?? Math.Clamp(root["demands"].Items().Count, 1, MostStations + 1));
        IReadOnlyList<YamlNode> demands = root["demands"].OnePerPlace(size);
        if (demands[Depot].Surplus() != 0)
        {
            throw demands[Depot].Unreadable("0, since vertex 0 is the depot");
        }

        int[][] distances = root["distance_matrix"].Matrix(size, cell => cell.IsNone || cell.Integer(0) >= Forbidden
            ? NoRoad
            : (int)cell.Integer(0, LongestTime));
        RebalancingProblem problem = new(
            demands.Select((demand, vertex) => new Station(vertex.ToString(CultureInfo.InvariantCulture), demand.Surplus())),
            [new TruckType("truck", root["vehicle_capacity"].Capacity())],
            (from, to) => distances[from][to]);
        return new RebalancingInput(name, problem) { IsNumbered = true };
    }
}
