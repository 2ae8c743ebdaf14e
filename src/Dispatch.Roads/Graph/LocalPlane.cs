using Dispatch.Model;

namespace Dispatch.Roads.Graph;

/// <summary>The earth as flat around one point. The unit is 1e-7 of a degree of latitude, about 11 mm.</summary>
internal readonly struct LocalPlane(Coordinate origin)
{
    public const double MetresPerUnit = Coordinate.EarthRadiusMetres * Math.PI / 180 / 1e7;

    /// <summary>The length of a degree of longitude here, as a share of a degree of latitude.</summary>
    public double Narrowing { get; } = Math.Max(1e-6, Math.Cos(double.DegreesToRadians(origin.Latitude)));

    public double East(Coordinate point) => ((double)point.LongitudeE7 - origin.LongitudeE7) * Narrowing;

    public double North(Coordinate point) => (double)point.LatitudeE7 - origin.LatitudeE7;

    public double Between(Coordinate from, Coordinate to)
    {
        (double east, double north) = (East(to) - East(from), North(to) - North(from));
        return Math.Sqrt((east * east) + (north * north));
    }

    public double LengthOf(ReadOnlySpan<Coordinate> line)
    {
        double length = 0;
        for (int i = 1; i < line.Length; i++)
        {
            length += Between(line[i - 1], line[i]);
        }

        return length;
    }
}
