namespace Dispatch.Planning.Tours.Proofs;

/// <summary>
/// Held and Karp's bound, for several vehicles. Without the depot, m tours are a forest of m trees, and 2m legs join them to
/// it; the cheapest such forest and legs cost no more than the tours. Tolls on the stops, which every plan pays twice,
/// steer the forest towards two legs at each stop and so raise the bound.
/// </summary>
internal sealed class ForestBound(LegMatrix legs, int vehicles)
{
    /// <summary>Tolls are in this fraction of a unit, so that the sums stay exact.</summary>
    private const long Fineness = 1024;

    private const long LegsToRead = 150_000_000;
    private const int MostRounds = 300;

    private readonly long[] _tolls = new long[legs.Size];
    private readonly int[] _degrees = new int[legs.Size];

    /// <summary>A length that all the tours together cannot be below.</summary>
    public static long OfTotal(LegMatrix legs, int vehicles, SearchLimit limit) => new ForestBound(legs, vehicles).Ascend(limit);

    private long Ascend(SearchLimit limit)
    {
        long rounds = Math.Clamp(LegsToRead / ((long)legs.Size * legs.Size), 1, MostRounds), best = 0;
        for (int round = 0; round == 0 || (round < rounds && !limit.IsReached); round++)
        {
            best = Math.Max(best, CheapestForest());
            double step = 0.3 * best / legs.Size * Math.Pow(rounds < 30 ? 0.1 : 0.002, (double)round / rounds);
            for (int stop = 1; stop < legs.Size; stop++)
            {
                _tolls[stop] += (long)(step * (_degrees[stop] - 2));
            }
        }

        return (best + Fineness - 1) / Fineness;
    }

    private long CheapestForest()
    {
        Array.Clear(_degrees);
        long total = -2 * _tolls.Sum();
        foreach (Edge edge in Cheapest(SpanningTree(), legs.Size - 1 - vehicles)
            .Concat(Cheapest([.. Enumerable.Range(1, legs.Size - 1).Select(stop => new Edge(0, stop, Price(legs[0, stop], 0, stop)))], vehicles))
            .Concat(Cheapest([.. Enumerable.Range(1, legs.Size - 1).Select(stop => new Edge(stop, 0, Price(legs[stop, 0], 0, stop)))], vehicles)))
        {
            total += edge.Cost;
            _degrees[edge.From]++;
            _degrees[edge.To]++;
        }

        return total;
    }

    private static Edge[] Cheapest(Edge[] edges, int count)
    {
        Array.Sort(Array.ConvertAll(edges, edge => edge.Cost), edges);
        return edges[..count];
    }

    /// <summary>
    /// Prim's tree of the stops, each edge at its shorter direction. Edges before index i are the tree; each later one is a
    /// stop's best way in.
    /// </summary>
    private Edge[] SpanningTree()
    {
        Edge[] edges = [.. Enumerable.Range(2, legs.Size - 2).Select(stop => new Edge(1, stop, long.MaxValue))];
        for (int i = 0, joined = 1; i < edges.Length; joined = edges[i++].To)
        {
            int cheapest = i;
            for (int j = i; j < edges.Length; j++)
            {
                int stop = edges[j].To;
                long cost = Price(Math.Min(legs[joined, stop], legs.Into(joined, stop)), joined, stop);
                if (cost < edges[j].Cost)
                {
                    edges[j] = new(joined, stop, cost);
                }

                cheapest = edges[j].Cost < edges[cheapest].Cost ? j : cheapest;
            }

            (edges[i], edges[cheapest]) = (edges[cheapest], edges[i]);
        }

        return edges;
    }

    private long Price(int length, int one, int other) => (Fineness * length) + _tolls[one] + _tolls[other];

    private readonly record struct Edge(int From, int To, long Cost);
}
