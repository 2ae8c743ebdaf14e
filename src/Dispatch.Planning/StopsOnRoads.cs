using Dispatch.Input;
using Dispatch.Model;
using Dispatch.Roads;

namespace Dispatch.Planning;

/// <summary>A planner's stops placed on a road map, with the fastest drives between them. It serves one thread.</summary>
internal sealed class StopsOnRoads
{
    public static readonly Distance SnapLimit = Distance.FromMetres(500);

    private readonly RoadNetwork _network;
    private readonly Router _router;
    private readonly Place[] _places;

    /// <param name="network">The map.</param>
    /// <param name="points">The stops.</param>
    /// <param name="unreachable">Makes the error for the stop with this index, given the problem.</param>
    public StopsOnRoads(RoadNetwork network, IEnumerable<Coordinate> points, Func<int, string, InputException> unreachable)
    {
        (_network, _router) = (network, network.CreateRouter());
        _places =
        [
            .. points.Select((point, stop) => _router.PlaceAt(network.Snap(point, SnapLimit)
                ?? throw unreachable(stop,
                    $"cannot be reached: no connected road lies within {SnapLimit} of {point}. Correct it, or use a larger map."))),
        ];
    }

    public Duration Drive(int from, int to) => _router.Between(_places[from], _places[to]);

    public Distance Length(int from, int to) => _router.DistanceBetween(_places[from], _places[to]);

    /// <summary>The roads driven from stop to stop, as one line.</summary>
    public List<Coordinate> ShapeOf(IReadOnlyList<int> stops)
    {
        Place place = _places[stops[0]];
        List<Coordinate> shape = [_network.Locate(place)];
        List<Waypoint> path = [];
        foreach (int stop in stops)
        {
            _router.FindPath(place, _places[stop], path);
            foreach (Waypoint next in path)
            {
                _network.AppendShape(place, next.Place, shape);
                place = next.Place;
            }
        }

        return shape;
    }
}
