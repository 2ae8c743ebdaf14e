using Dispatch.Output.Charts;
using static System.FormattableString;

namespace Dispatch.Planning.Tours;

/// <summary>Draws tours: along the roads on a map, and otherwise as straight lines.</summary>
internal static class TourPicture
{
    private const int MostLabels = 60;
    private const double KilometresPerDegree = 111.2;

    public static string ToSvg(TourProblem problem, int[][] tours, string title)
    {
        (double X, double Y)[] positions = problem.Cities[0].Position is null
            ? RingOf(tours, problem.Cities.Count)
            : [.. problem.Cities.Select(city => city.Position!.Value)];
        (double X, double Y) depot = positions[0];
        double squeeze = Math.Cos(double.DegreesToRadians(depot.Y));
        (double X, double Y) Flatten((double X, double Y) point) => problem.IsGeographic
            ? (Math.IEEERemainder(point.X - depot.X, 360) * KilometresPerDegree * squeeze, (point.Y - depot.Y) * KilometresPerDegree)
            : point;
        IEnumerable<(double X, double Y)> ShapeOf(int[] tour) =>
            problem.Roads?.ShapeOf(tour).Select(point => (point.Longitude, point.Latitude)) ?? tour.Select(city => positions[city]);

        PicturePath[] paths = [.. tours.Select((tour, k) => new PicturePath(Invariant($"Vehicle {k + 1}"), k, [.. ShapeOf(tour).Select(Flatten)]))];
        PictureMark[] marks =
        [
            .. positions.Select(Flatten).Select((point, city) =>
                new PictureMark(point.X, point.Y, positions.Length <= MostLabels ? Invariant($"{problem.Cities[city].Number}") : "", city == 0)),
        ];
        (ChartAxis x, ChartAxis y) = problem.IsGeographic ? (new("km east of the depot"), new("km north of the depot"))
            : problem.Cities[0].Position is null ? (new("No positions are known, so the stops form a ring") { Ticks = [] }, new("") { Ticks = [] })
            : (new ChartAxis("x"), new ChartAxis("y"));
        return new PathPicture(title, x, y, paths, marks) { HasEqualScales = true, Width = 800, Height = 640 }.ToSvg();
    }

    /// <summary>The depot in the middle, and the stops around it in the order of their visits.</summary>
    private static (double X, double Y)[] RingOf(int[][] tours, int cities)
    {
        var positions = new (double X, double Y)[cities];
        foreach ((int index, int stop) in tours.SelectMany(tour => tour[1..^1]).Index())
        {
            positions[stop] = Math.SinCos(Math.Tau * index / (cities - 1));
        }

        return positions;
    }
}
