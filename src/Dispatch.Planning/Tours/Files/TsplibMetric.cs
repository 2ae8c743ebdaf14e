namespace Dispatch.Planning.Tours.Files;

internal readonly record struct Point(double X, double Y, double Z);

/// <summary>One of TSPLIB's distance functions.</summary>
/// <param name="Dimensions">How many coordinates a city has.</param>
/// <param name="Real">The distance before rounding.</param>
/// <param name="Round">How TSPLIB makes it whole.</param>
internal sealed record TsplibMetric(int Dimensions, Func<Point, Point, double> Real, Func<double, double> Round)
{
    public const string Geographic = "GEO";

    /// <summary>In kilometres, as TSPLIB has it.</summary>
    private const double EarthRadius = 6378.388;

    /// <summary>TSPLIB's published optima depend on this short value.</summary>
    private const double Pi = 3.141592;

    public static IReadOnlyDictionary<string, TsplibMetric> ByName { get; } = new Dictionary<string, TsplibMetric>
    {
        ["EUC_2D"] = new(2, (a, b) => Math.Sqrt(Squared(a, b)), Nearest),
        ["EUC_3D"] = new(3, (a, b) => Math.Sqrt(Squared(a, b)), Nearest),
        ["CEIL_2D"] = new(2, (a, b) => Math.Sqrt(Squared(a, b)), Math.Ceiling),
        ["ATT"] = new(2, (a, b) => Math.Sqrt(Squared(a, b) / 10), Math.Ceiling),
        ["MAN_2D"] = new(2, Manhattan, Nearest),
        ["MAN_3D"] = new(3, Manhattan, Nearest),
        ["MAX_2D"] = new(2, Maximum, Nearest),
        ["MAX_3D"] = new(3, Maximum, Nearest),
        [Geographic] = new(2, GreatCircle, distance => Math.Floor(distance + 1)),
    };

    /// <summary>GEO writes 38.24 for 38° 24′. The degrees are cut towards zero, not rounded.</summary>
    public static double Degrees(double written) => Math.Truncate(written) + (5 * (written - Math.Truncate(written)) / 3);

    private static double Nearest(double distance) => Math.Floor(distance + 0.5);

    private static double Squared(Point a, Point b) => ((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)) + ((a.Z - b.Z) * (a.Z - b.Z));

    private static double Manhattan(Point a, Point b) => Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y) + Math.Abs(a.Z - b.Z);

    private static double Maximum(Point a, Point b) => Math.Max(Math.Abs(a.X - b.X), Math.Max(Math.Abs(a.Y - b.Y), Math.Abs(a.Z - b.Z)));

    /// <summary>X is the latitude and Y the longitude.</summary>
    private static double GreatCircle(Point a, Point b)
    {
        static double Radians(double written) => Pi * Degrees(written) / 180;
        (double first, double second, double across) = (Radians(a.X), Radians(b.X), Math.Cos(Radians(a.Y) - Radians(b.Y)));
        double cosine = 0.5 * (((1 + across) * Math.Cos(first - second)) - ((1 - across) * Math.Cos(first + second)));
        return EarthRadius * Math.Acos(Math.Clamp(cosine, -1, 1));
    }
}
