using Dispatch.Input;
using Dispatch.Input.Yaml;
using Dispatch.Model;
using static System.FormattableString;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Files;

/// <summary>Makes a problem of a feed. Each default is chosen so that a plan exists.</summary>
internal static class FeedProblem
{
    private const int UsualCapacity = 20;
    private const int UsualStopTime = 120;
    private const int Hour = 3600;
    private const int UsualShift = 8 * Hour;

    public static RebalancingInput Of(GbfsFeed feed, InputOptions options, CancellationToken cancel)
    {
        Drives drives = new(options.Map, options.Speed, cancel);
        ILookup<bool, FeedStation> byReach = feed.Stations.ToLookup(station => drives.Reaches(station.Position));
        FeedStation[] open = [.. byReach[true]];
        if (open.Length == 0 && feed.Stations.Count > 0)
        {
            throw options.Map!.Error($"has no road within {StopsOnRoads.SnapLimit} of any station. Use a map of the feed's city.");
        }

        (long Bikes, long Docks) fill = FillOf(options.Fill, open);
        int stopTime = options.StopTime?.Time() ?? UsualStopTime;
        Station[] all = [.. open.Select(station =>
            new Station(station.Id, SurplusOf(station, fill)) { Name = station.Name, Position = station.Position, StopTime = stopTime })];
        int capacity = options.Capacity?.Capacity() ?? all.Select(station => Math.Abs(station.Surplus)).Append(UsualCapacity).Max();
        Station[] stations =
        [
            DepotOf(options.Depot, open),
            .. all.Where(station => station.Surplus != 0)
            .Select(station => station with { Surplus = Math.Clamp(station.Surplus, -capacity, capacity) }),
        ];
        if (stations.Length - 1 > MostStations)
        {
            throw new InputException(feed.Folder, Invariant($"has more than {MostStations} stations to visit. Plan one district at a time."));
        }

        Func<int, int, int> drive = drives.Between(stations);
        int shift = options.Shift?.Time() ?? ShiftFor(stations.Length, drive, stopTime), count = options.Trucks.TruckCount();
        stations[Depot] = stations[Depot] with { Closes = shift };
        RebalancingProblem problem = new(stations, [new TruckType("truck", capacity, Count: count)], drive) { IsInSeconds = true };
        return new RebalancingInput(new DirectoryInfo(feed.Folder).Name, problem)
        {
            Drives = drives,
            Settings =
            [
                ("fill", Invariant($"{100.0 * fill.Bikes / fill.Docks:0.#}%") + (options.Fill is null ? ", the mean of the open stations" : "")),
                ("trucks", count == TruckType.Unlimited ? "as many as needed" : Invariant($"{count}")),
                ("capacity", Invariant($"{capacity} bikes")),
                ("depot", $"{stations[Depot].Position}" + (stations[Depot].Name is { } name ? $", at {name}" : "")),
                ("shift", DurationText.Format(TimeSpan.FromSeconds(shift))),
                ("stop_time", DurationText.Format(TimeSpan.FromSeconds(stopTime))),
                drives.Setting,
            ],
            LeftOut =
            [
                .. feed.LeftOut,
                .. byReach[false].Select(station => new LeftOutStation(station.Id, "off the map")),
                .. all.Where(station => station.Surplus == 0).Select(station => new LeftOutStation(station.Id, RebalancingInput.Balanced)),
            ],
            Warnings =
            [
                .. byReach[false].Select(station =>
                    $"{station.Name} ({station.Id}) is left out: no road of the map lies within {StopsOnRoads.SnapLimit}."),
                .. all.Where(station => Math.Abs(station.Surplus) > capacity).Select(station =>
                    Invariant($"{station.Label} has {Math.Abs(station.Surplus)} bikes to move, but a truck holds {capacity}, so only those are moved.")),
            ],
        };
    }

    /// <summary>The target as an exact fraction. The mean needs no bikes from the depot, but for rounding.</summary>
    private static (long Bikes, long Docks) FillOf(YamlNode? given, FeedStation[] stations) => given is null
        ? (stations.Sum(station => (long)Math.Min(station.Bikes, station.Docks)), Math.Max(1, stations.Sum(station => (long)station.Docks)))
        : ((long)Math.Round(10_000 * given.Number(0, 1, ("or a percentage such as 50%", 1), ("%", 0.01))), 10_000);

    /// <summary>The target is rounded to the nearest bike, and a half up.</summary>
    private static int SurplusOf(FeedStation station, (long Bikes, long Docks) fill) =>
        Math.Max(-MostBikes, station.Bikes - (int)(((2 * station.Docks * fill.Bikes) + fill.Docks) / (2 * fill.Docks)));

    private static Station DepotOf(YamlNode? given, FeedStation[] stations)
    {
        FeedStation? at = given is null ? Central(stations) : Array.Find(stations, station => station.Id == given.Text());
        return new Station("depot", 0) { Name = at?.Name, Position = at?.Position ?? (given is null ? default : PositionIn(given)) };
    }

    private static Coordinate PositionIn(YamlNode given) =>
        given.Text().Split(',').Select(part => NumberText.Parse(part)).ToArray() is [{ } latitude, { } longitude]
            && Coordinate.AreDegrees(latitude, longitude)
            ? Coordinate.FromDegrees(latitude, longitude)
            : throw given.Unreadable("the id of an open station, or a latitude and a longitude such as 59.91,10.75");

    /// <summary>The station nearest to the median latitude and longitude, which a few stray stations do not move.</summary>
    private static FeedStation? Central(FeedStation[] stations)
    {
        double Median(Func<Coordinate, double> degrees) =>
            stations.Select(station => degrees(station.Position)).Order().ElementAtOrDefault(stations.Length / 2);
        Coordinate middle = Coordinate.FromDegrees(Median(point => point.Latitude), Median(point => point.Longitude));
        return stations.MinBy(station => station.Position.DistanceTo(middle));
    }

    /// <summary>The usual shift, or the whole hours that the farthest station needs.</summary>
    private static int ShiftFor(int size, Func<int, int, int> drive, int stopTime) =>
        Enumerable.Range(1, size - 1).Select(station => (drive(Depot, station) + stopTime + drive(station, Depot) + Hour - 1) / Hour * Hour)
            .Append(UsualShift).Max();
}
