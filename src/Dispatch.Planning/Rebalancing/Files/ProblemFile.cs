using System.Numerics;
using Dispatch.Input;
using Dispatch.Input.Yaml;
using static System.FormattableString;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Files;

/// <summary>Our own YAML or JSON, which can state everything that the solvers handle.</summary>
internal static class ProblemFile
{
    private const int Format = 1;
    private const int CostSteps = 1000;
    private const int HighestCost = 999;

    public static RebalancingInput Read(string name, YamlNode root, InputOptions options, CancellationToken cancel)
    {
        root.WithOnly("format", "name", "depot", "trucks", "stations", "stop_time", "times", "speed");
        if (root.Optional("format") is { } format && format.Integer() != Format)
        {
            throw format.Error(Invariant($"is not {Format}, the one that this version reads. Update dispatch-plan."));
        }

        YamlNode? times = root.Optional("times");
        Station[] listed = ReadStations(root, needsPositions: times is null);
        int[] kept = [.. Enumerable.Range(0, listed.Length).Where(index => index == Depot || listed[index].Surplus != 0)];
        Station[] stations = [.. kept.Select(index => listed[index])];
        (TruckType[] trucks, decimal costUnit) = ReadTrucks(root["trucks"]);
        InputOptions.Refuse(times is null
            ? []
            : [options.Map, options.Speed, root.Optional("speed")], "has no use, since the file gives its 'times'");
        int[][]? matrix = times?.Matrix(listed.Length, cell => cell.IsNone ? NoRoad : cell.Time());
        Drives? drives = times is null ? new Drives(options.Map, options.Speed ?? root.Optional("speed"), cancel) : null;
        RebalancingProblem problem = new(stations, trucks, drives?.Between(stations) ?? ((from, to) => matrix![kept[from]][kept[to]]))
        {
            CostUnit = costUnit,
            IsInSeconds = times is null || NamesTimeUnits(root),
        };
        return new RebalancingInput(root.Optional("name")?.Text() ?? name, problem)
        {
            Drives = drives,
            Settings = drives is null ? [] : [drives.Setting],
            LeftOut = [.. listed.Skip(1).Where(station => station.Surplus == 0)
                .Select(station => new LeftOutStation(station.Id, RebalancingInput.Balanced))],
        };
    }

    private static bool NamesTimeUnits(YamlNode root) => root["stations"].Items().Append(root.Optional("depot"))
        .SelectMany(place => place?.Optional("window")?.Items() ?? [])
        .Concat(root["times"].Items().Take(1).SelectMany(row => row.Items().Skip(1)))
        .Any(time => !time.IsNone && NumberText.ParseInteger(time.Scalar) is null);

    private static Station[] ReadStations(YamlNode root, bool needsPositions)
    {
        IReadOnlyList<YamlNode> nodes = root["stations"].Items();
        if (nodes.Count > MostStations)
        {
            throw root["stations"].Error(Invariant($"has more than {MostStations} stations. Plan one district at a time."));
        }

        YamlNode depot = root.Section("depot", "name", "window", "lat", "lon");
        List<Station> stations = [WithPlace(new Station(depot.Optional("name")?.Text() ?? "depot", 0), depot, needsPositions)];
        HashSet<string> names = [];
        int stopTime = root.Optional("stop_time")?.Time() ?? 0;
        foreach (YamlNode node in nodes)
        {
            YamlNode name = node.WithOnly("name", "surplus", "window", "stop_time", "lat", "lon")["name"];
            Station station = new(name.Text(), node["surplus"].Surplus()) { StopTime = node.Optional("stop_time")?.Time() ?? stopTime };
            stations.Add(names.Add(station.Id)
                ? WithPlace(station, node, needsPositions)
                : throw name.Error($"repeats {Table.Quote(station.Id)}. Give each station a name of its own."));
        }

        return [.. stations];
    }

    private static Station WithPlace(Station station, YamlNode node, bool needsPosition)
    {
        if ((node.Optional("lat") ?? node.Optional("lon")) is not null)
        {
            station = station with { Position = node.Position() };
        }
        else if (needsPosition)
        {
            throw node.Error("has no position. Give it 'lat' and 'lon', or give the file a matrix of 'times'.");
        }

        if (node.Optional("window") is not { } window)
        {
            return station;
        }

        station = window.Items() is [var opens, var closes]
            ? station with { Opens = opens.IsNone ? 0 : opens.Time(), Closes = closes.IsNone ? Station.Never : closes.Time() }
            : throw window.Unreadable("its start and its end, as in [6:00, 8:30]");
        return station.Opens <= station.Closes ? station : throw window.Error("ends before it starts. Count on past midnight, as in [22:00, 26:00].");
    }

    /// <summary>Costs become the smallest whole numbers that keep their ratios.</summary>
    private static (TruckType[] Trucks, decimal CostUnit) ReadTrucks(YamlNode list)
    {
        TruckType[] trucks = list.Items() is { Count: > 0 and <= MostTruckTypes } nodes
            ? [.. nodes.Select(ReadTruck)]
            : throw list.Unreadable(Invariant($"1 to {MostTruckTypes} trucks, with a 'count' for those that are alike"));
        long unit = (long)trucks.Aggregate(BigInteger.Zero, (divisor, truck) => BigInteger.GreatestCommonDivisor(divisor, truck.Cost));
        return ([.. trucks.Select(truck => truck with { Cost = truck.Cost / unit })], (decimal)unit / CostSteps);
    }

    private static TruckType ReadTruck(YamlNode node)
    {
        node.WithOnly("name", "capacity", "cost", "count");
        decimal cost = (decimal)(node.Optional("cost")?.Number(1.0 / CostSteps, HighestCost) ?? 1) * CostSteps;
        int count = node.Optional("count") is not { } given ? 1 : YamlNode.Fold(given.Text()) == "unlimited"
            ? TruckType.Unlimited
            : given.TruckCount();
        return decimal.IsInteger(cost)
            ? new TruckType(node.Optional("name")?.Text() ?? "truck", node["capacity"].Capacity(), (long)cost, count)
            : throw node["cost"].Unreadable("a number with at most three decimals");
    }
}
