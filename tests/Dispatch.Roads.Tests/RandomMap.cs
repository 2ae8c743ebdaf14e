using Dispatch.Model;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Sources;

namespace Dispatch.Roads.Tests;

/// <summary>A small awkward map: loops, parallel roads, one-ways, many ties, roads of a millisecond, and overlapping turn bans.</summary>
internal sealed class RandomMap
{
    private readonly SeededRandom _random;
    private readonly Coordinate[] _junctions;

    /// <param name="seed">Picks the map.</param>
    /// <param name="hasRing">Whether a slow road without bans joins all junctions, so that nothing is left out as unconnected.</param>
    public RandomMap(int seed, bool hasRing)
    {
        _random = new(seed, "map");
        _junctions = [.. Enumerable.Range(0, 2 + _random.Next(24)).Select(_ => Somewhere())];
        Array.ForEach(_junctions, position => Draft.AddJunction(position));
        for (int i = 0; i < 2 * _junctions.Length; i++)
        {
            AddRoad(_random.Next(_junctions.Length), _random.Next(_junctions.Length), Seconds(), _random.Next(3) == 0 ? null : Seconds());
        }

        ILookup<int, Lane> leaving = Draft.LanesByTail();
        for (int i = _random.Next(_junctions.Length); i > 0; i--)
        {
            BanAWalk(leaving);
        }

        for (int i = 0; i < (hasRing ? _junctions.Length : 1); i++)
        {
            AddRoad(i, (i + 1) % _junctions.Length, 100, 100);
        }

        Network = MapLoader.Build(Draft, Draft.Describe("random", 0), "");
    }

    public MapDraft Draft { get; } = new("random", speed: null);

    public RoadNetwork Network { get; }

    public static IEnumerable<RandomMap> Many(int count) =>
        Enumerable.Range(0, count).Select(seed => new RandomMap(seed, hasRing: seed % 2 == 0));

    /// <summary>Every vertex, and on some links the steps at the ends and on either side of the middle.</summary>
    public Place[] SomePlaces()
    {
        StateGraph graph = Network.Graph;
        IEnumerable<Place> along = Enumerable.Range(0, 12).Select(_ => _random.Next(graph.Links.Length)).SelectMany(link =>
            new[] { 1, graph.Links[link].Steps / 2, (graph.Links[link].Steps / 2) + 1, graph.Links[link].Steps - 1 }.Select(
                step => PlaceIds.Along(link, step)));
        return [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => new Place(vertex)), .. along.Where(Network.Contains).Distinct()];
    }

    public Coordinate Somewhere() => OsmText.At(_random.NextDouble() * 1000, _random.NextDouble() * 1000);

    private double Seconds() => _random.Next(8) switch { 0 => 0, 1 => 0.003, 2 => _random.NextDouble() * 60, int whole => whole };

    private void AddRoad(int from, int to, double forward, double? backward) => Draft.AddRoad(
        from, to, [_junctions[from], Somewhere(), _junctions[to]], Distance.FromMillimetres(_random.Next(6) * 33_333),
        _random.Next(10) == 0 ? RoadClass.Motorway : RoadClass.Street, forward, backward);

    private void BanAWalk(ILookup<int, Lane> leaving)
    {
        List<Lane> walk = [];
        int length = 2 + _random.Next(3);
        for (int at = _random.Next(_junctions.Length); walk.Count < length && leaving[at].Any(); at = Draft.HeadOf(walk[^1]))
        {
            walk.Add(leaving[at].ElementAt(_random.Next(leaving[at].Count())));
        }

        if (walk.Count > 1)
        {
            Draft.Ban([.. walk]);
        }
    }
}
