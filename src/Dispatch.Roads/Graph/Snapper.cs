using Dispatch.Model;
using NetTopologySuite.Index;
using NetTopologySuite.Index.HPRtree;
using Envelope = NetTopologySuite.Geometries.Envelope;

namespace Dispatch.Roads.Graph;

/// <summary>Finds the nearest spot at which a taxi may stop. Of equally near spots a junction wins, and then the first road.</summary>
internal sealed class Snapper
{
    // Most trips start at a kerb, so a small first window nearly always settles the search.
    private const double FirstWindowMetres = 40;
    private const int NodeCapacity = 8;

    private readonly RoadLayout _layout;
    private readonly HPRtree<Segment> _segments = new(NodeCapacity);

    public Snapper(RoadLayout layout)
    {
        _layout = layout;
        foreach ((int number, Road road) in layout.Roads.Index().Where(road => road.Item.AllowsStops))
        {
            for (int point = road.FirstPoint; point < road.FirstPoint + road.PointCount - 1; point++)
            {
                (Coordinate from, Coordinate to) = (layout.Points[point], layout.Points[point + 1]);
                _segments.Insert(new Envelope(from.LongitudeE7, to.LongitudeE7, from.LatitudeE7, to.LatitudeE7), new(number, point));
            }
        }

        _segments.Build();
    }

    public RoadPoint? Snap(Coordinate point, Distance limit)
    {
        Search search = new(_layout, point);
        double farthest = limit.Metres / LocalPlane.MetresPerUnit;
        double radius = Math.Min(farthest, FirstWindowMetres / LocalPlane.MetresPerUnit);
        while (true)
        {
            _segments.Query(search.Window(radius), search);
            double found = Math.Sqrt(search.SquaredDistance);
            if (found <= radius)
            {
                return _layout.PointOn(search.Nearest.Road, search.Nearest.Point, search.Share);
            }

            if (radius >= farthest)
            {
                return null;
            }

            radius = Math.Min(farthest, double.IsFinite(found) ? found : radius * 3);
        }
    }

    private readonly record struct Segment(int Road, int Point);

    private sealed class Search(RoadLayout layout, Coordinate point) : IItemVisitor<Segment>
    {
        private readonly LocalPlane _plane = new(point);

        public double SquaredDistance { get; private set; } = double.PositiveInfinity;

        public Segment Nearest { get; private set; }

        public double Share { get; private set; }

        public Envelope Window(double radius)
        {
            double wide = radius / _plane.Narrowing;
            return new(point.LongitudeE7 - wide, point.LongitudeE7 + wide, point.LatitudeE7 - radius, point.LatitudeE7 + radius);
        }

        public void VisitItem(Segment item)
        {
            (Coordinate from, Coordinate to) = (layout.Points[item.Point], layout.Points[item.Point + 1]);
            (double x, double y) = (_plane.East(from), _plane.North(from));
            (double dx, double dy) = (_plane.East(to) - x, _plane.North(to) - y);
            double share = from == to ? 0 : Math.Clamp(-((x * dx) + (y * dy)) / ((dx * dx) + (dy * dy)), 0, 1);
            (x, y) = (x + (share * dx), y + (share * dy));
            double squared = (x * x) + (y * y);
            if (squared < SquaredDistance || (squared == SquaredDistance && Rank(item, share) < Rank(Nearest, Share)))
            {
                (SquaredDistance, Nearest, Share) = (squared, item, share);
            }
        }

        private long Rank(Segment segment, double share)
        {
            Road road = layout.Roads[segment.Road];
            bool atJunction =
                (share == 0 && segment.Point == road.FirstPoint) || (share == 1 && segment.Point == road.FirstPoint + road.PointCount - 2);
            return (atJunction ? 0 : 1L << 32) + segment.Point;
        }
    }
}
