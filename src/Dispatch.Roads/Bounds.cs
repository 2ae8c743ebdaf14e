using Dispatch.Model;

namespace Dispatch.Roads;

/// <summary>A box of latitude and longitude.</summary>
internal readonly record struct Bounds(Coordinate SouthWest, Coordinate NorthEast)
{
    /// <summary>The smallest box around one or more points.</summary>
    public static Bounds Of(IEnumerable<Coordinate> points)
    {
        (int south, int west, int north, int east) = (int.MaxValue, int.MaxValue, int.MinValue, int.MinValue);
        foreach (Coordinate point in points)
        {
            (south, north) = (Math.Min(south, point.LatitudeE7), Math.Max(north, point.LatitudeE7));
            (west, east) = (Math.Min(west, point.LongitudeE7), Math.Max(east, point.LongitudeE7));
        }

        return new(new(south, west), new(north, east));
    }
}
