using Dispatch.Input;
using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.Roads.Graph;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Traces;

/// <summary>Sorts out, and counts, the traces that say nothing of a map's routes.</summary>
internal sealed class TraceSieve(RegionMap regions)
{
    /// <summary>A trace whose ends are nearer than this is too short.</summary>
    public const int MinMetres = 200;

    /// <summary>A trace with an end farther than this from every road is off the map.</summary>
    public const int MaxMetresFromRoad = 500;

    /// <summary>So is one with more than this share of its fixes outside the regions and as far from a road.</summary>
    public const double MaxStrayShare = 0.2;

    private long _fitIfSwapped;

    public long Seen { get; private set; }

    public long OffMap { get; private set; }

    public long TooShort { get; private set; }

    public bool Accepts(Coordinate[] trace)
    {
        Seen++;
        if (trace.Length < 2 || trace[0].DistanceTo(trace[^1]).Metres < MinMetres)
        {
            TooShort++;
            return false;
        }

        if (!IsNearRoad(trace[0]) || !IsNearRoad(trace[^1]) || trace.Count(fix => RegionOf(fix) is null) > MaxStrayShare * trace.Length)
        {
            OffMap++;
            (double north, double east) = (trace[0].Longitude, trace[0].Latitude);
            _fitIfSwapped += Coordinate.AreDegrees(north, east) && IsNearRoad(Coordinate.FromDegrees(north, east)) ? 1 : 0;
            return false;
        }

        return true;
    }

    /// <summary>The trip of an accepted trace, straight from the cells of its fixes.</summary>
    public int[] TripOf(Coordinate[] trace) => regions.Graph.ToTrip(trace.Select(RegionOf).OfType<int>());

    /// <summary>Says why the traces gave no trip to learn from.</summary>
    public InputException NothingToLearn(string source) => new(
        source,
        Seen == 0 ? "holds no traces. Give a file with at least one."
        : 2 * _fitIfSwapped > OffMap ? "has latitude and longitude swapped. Swap them: a polyline's pairs are [longitude,latitude]."
        : OffMap + TooShort < Seen
            ? $"has no trace to learn from that ends outside its first region at level {regions.Level}. Give more traces or a finer --level."
        : $"has no usable trace: {OffMap:N0} are off the map and {TooShort:N0} end within {MinMetres} m of their start. "
            + $"The map spans {regions.Network.Info.SouthWest} to {regions.Network.Info.NorthEast}.");

    private bool IsNearRoad(Coordinate fix) => Snap(fix) is not null;

    private RoadPoint? Snap(Coordinate fix) => regions.Network.Snap(fix, Distance.FromMetres(MaxMetresFromRoad));

    // A long road crosses cells that hold no junction.
    private int? RegionOf(Coordinate fix) => regions.RegionAt(fix) ?? (Snap(fix) is { } spot ? regions.RegionAt(NearerJunction(spot)) : null);

    private Coordinate NearerJunction(RoadPoint spot)
    {
        RoadLayout layout = regions.Network.Graph.Layout;
        if (spot.IsJunction)
        {
            return layout.Junctions[spot.Junction];
        }

        Road road = layout.Roads[spot.Road];
        return layout.Junctions[2 * spot.Step < road.Steps ? road.From : road.To];
    }
}
