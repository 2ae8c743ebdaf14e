using Dispatch.Model;
using Dispatch.Roads.Graph;
using NetTopologySuite.Index.HPRtree;
using Bounds = Dispatch.Roads.Bounds;
using Envelope = NetTopologySuite.Geometries.Envelope;

namespace Dispatch.RouteChoice.Traces;

/// <summary>A spot on a link at which a fix may have been taken.</summary>
/// <param name="Link">The link's number.</param>
/// <param name="Along">Metres from the link's entry.</param>
/// <param name="Off">Metres from the fix.</param>
internal readonly record struct Sighting(int Link, double Along, double Off);

/// <summary>Finds the links near a fix. Unlike snapping it gives several, and motorways among them.</summary>
internal sealed class NearbyLinks
{
    private const double MaxMetres = 60;
    private const int MaxRoads = 8;

    private readonly StateGraph _graph;
    private readonly ILookup<int, int> _linksOfRoad;
    private readonly HPRtree<int> _roads = new();

    public NearbyLinks(StateGraph graph)
    {
        _graph = graph;
        _linksOfRoad = Enumerable.Range(0, graph.Links.Length).ToLookup(link => graph.Links[link].Lane.Road);
        foreach ((int number, Road road) in graph.Layout.Roads.Index())
        {
            (Coordinate low, Coordinate high) = Bounds.Of(graph.Layout.ShapeOf(road).ToArray());
            _roads.Insert(new Envelope(low.LongitudeE7, high.LongitudeE7, low.LatitudeE7, high.LatitudeE7), number);
        }

        _roads.Build();
    }

    public Sighting[] Around(Coordinate fix)
    {
        LocalPlane plane = new(fix);
        (double high, double wide) = (MaxMetres / LocalPlane.MetresPerUnit, MaxMetres / LocalPlane.MetresPerUnit / plane.Narrowing);
        return
        [
            .. _roads.Query(new Envelope(fix.LongitudeE7 - wide, fix.LongitudeE7 + wide, fix.LatitudeE7 - high, fix.LatitudeE7 + high))
                .Select(road => Project(plane, road))
                .Where(spot => spot.Off <= MaxMetres)
                .OrderBy(spot => (spot.Off, spot.Road))
                .Take(MaxRoads)
                .SelectMany(spot => _linksOfRoad[spot.Road].Select(link => OnLink(link, spot.Share, spot.Off))),
        ];
    }

    private Sighting OnLink(int link, double share, double off) =>
        new(link, (_graph.Links[link].Lane.IsBackward ? 1 - share : share) * _graph.Links[link].Cost.Length.Metres, off);

    /// <summary>The spot of a road nearest to the plane's origin: its share of the road, and its distance in metres.</summary>
    private (int Road, double Share, double Off) Project(LocalPlane plane, int road)
    {
        ReadOnlySpan<Coordinate> shape = _graph.Layout.ShapeOf(_graph.Layout.Roads[road]).Span;
        (double walked, double along, double nearest) = (0, 0, double.PositiveInfinity);
        for (int i = 1; i < shape.Length; i++)
        {
            (double x, double y, double length) = (plane.East(shape[i - 1]), plane.North(shape[i - 1]), plane.Between(shape[i - 1], shape[i]));
            (double dx, double dy) = (plane.East(shape[i]) - x, plane.North(shape[i]) - y);
            double share = length > 0 ? Math.Clamp(-((x * dx) + (y * dy)) / (length * length), 0, 1) : 0;
            double off = double.Hypot(x + (share * dx), y + (share * dy));
            (along, nearest) = off < nearest ? (walked + (share * length), off) : (along, nearest);
            walked += length;
        }

        return (road, walked > 0 ? along / walked : 0, nearest * LocalPlane.MetresPerUnit);
    }
}
