namespace Dispatch.RouteChoice.Regions;

/// <summary>
/// An undirected graph of regions. A trip on it is a path without chords: of its regions, only those that follow each other are
/// neighbours. Only such paths satisfy the encoding.
/// </summary>
internal sealed class RegionGraph
{
    private const int Unreached = -1;

    private readonly int[][] _neighbours;

    public RegionGraph(int count, IEnumerable<(int One, int Other)> edges)
    {
        ILookup<int, int> ends = edges.SelectMany(edge => new[] { edge, (One: edge.Other, Other: edge.One) })
            .ToLookup(edge => edge.One, edge => edge.Other);
        _neighbours = [.. Enumerable.Range(0, count).Select(region => ends[region].Distinct().Order().ToArray())];
    }

    public int Count => _neighbours.Length;

    /// <summary>In rising order.</summary>
    public int[] NeighboursOf(int region) => _neighbours[region];

    public bool AreNeighbours(int one, int other) => _neighbours[one].Contains(other);

    /// <summary>Whether the regions, in this order, are a trip of two or more.</summary>
    public bool IsTrip(int[] regions) => regions.Length > 1 && ToTrip(regions).SequenceEqual(regions);

    /// <summary>
    /// The trip that stands for one or more regions passed in this order, in a connected graph. Gaps are bridged by the fewest
    /// regions. Then each region is followed by the last of its neighbours to be passed, which cuts out loops and chords.
    /// </summary>
    public int[] ToTrip(IEnumerable<int> passed)
    {
        List<int> walk = [];
        foreach (int region in passed)
        {
            Extend(walk, region);
        }

        List<int> trip = [walk[0]];
        while (trip[^1] != walk[^1])
        {
            trip.Add(walk.FindLast(region => AreNeighbours(trip[^1], region)));
        }

        return [.. trip];
    }

    /// <summary>Refinement: the trip from <paramref name="start"/> in a model of the encoding, without the model's detached loops.</summary>
    public int[] Refine(int start, Func<int, bool> isPassed)
    {
        List<int> trip = [];
        for (int region = start, before = Unreached; region != Unreached;)
        {
            trip.Add(region);
            (before, region) = (region, _neighbours[region].FirstOrDefault(next => isPassed(next) && next != before, Unreached));
        }

        return [.. trip];
    }

    private void Extend(List<int> walk, int region)
    {
        if (walk.Count == 0 || AreNeighbours(walk[^1], region))
        {
            walk.Add(region);
        }
        else if (walk[^1] != region)
        {
            int[] towards = StepsTowards(region);
            while (walk[^1] != region)
            {
                walk.Add(towards[walk[^1]]);
            }
        }
    }

    private int[] StepsTowards(int goal)
    {
        int[] towards = [.. Enumerable.Repeat(Unreached, Count)];
        Queue<int> waiting = new([goal]);
        while (waiting.TryDequeue(out int region))
        {
            foreach (int neighbour in _neighbours[region].Where(neighbour => towards[neighbour] == Unreached))
            {
                towards[neighbour] = region;
                waiting.Enqueue(neighbour);
            }
        }

        return towards;
    }
}
