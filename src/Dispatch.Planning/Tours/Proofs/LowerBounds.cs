namespace Dispatch.Planning.Tours.Proofs;

/// <summary>Lengths that the longest tour cannot be below. None assumes the triangle inequality, which TSPLIB's files break.</summary>
internal static class LowerBounds
{
    private const int FarthestStopsTried = 4;

    /// <summary>The greater of the round trip to the farthest stop, and an equal share of the least total length.</summary>
    public static long Of(LegMatrix legs, int vehicles, SearchLimit limit)
    {
        ShortestPaths outward = new(legs.Size, (from, to) => legs[from, to]);
        long[] home = legs.IsSymmetric ? outward.Lengths : Homeward(legs);
        long share = (ForestBound.OfTotal(legs, vehicles, limit) + vehicles - 1) / vehicles;
        long bound = Math.Max(share, outward.Lengths.Zip(home, (there, back) => there + back).Max());
        return legs.StopsFarthestFirst()
            .Take(FarthestStopsTried)
            .Where(stop => legs.IsSymmetric && 2L * legs[0, stop] > bound && !limit.IsReached)
            .Select(stop => DisjointRoundTrip(legs, outward, stop))
            .Append(bound)
            .Max();
    }

    /// <summary>The length of the shortest way from each city to the depot.</summary>
    public static long[] Homeward(LegMatrix legs) => new ShortestPaths(legs.Size, (to, from) => legs.Into(to, from)).Lengths;

    /// <summary>
    /// Suurballe's shortest way to a stop and back that passes no city twice. Rounded distances offer small short cuts, which a
    /// tour can take only once; this closes the gap that they leave when one far stop decides the answer.
    /// </summary>
    private static long DisjointRoundTrip(LegMatrix legs, ShortestPaths first, int stop)
    {
        if (first.Lengths[stop] == legs[0, stop])
        {
            return 2L * legs[0, stop];
        }

        // A second path that meets the first takes over the rest of it, and goes on from the city before the meeting.
        int[] entrance = [.. Enumerable.Range(0, legs.Size)];
        int last = first.Previous[stop];
        for (int city = last; city != 0; city = first.Previous[city])
        {
            entrance[first.Previous[city]] = city;
        }

        long Reduced(int from, int to) => legs[from, to] + first.Lengths[from] - first.Lengths[to];
        ShortestPaths second = new(legs.Size, (from, to) =>
            to == last || (from, to) == (last, stop) ? ShortestPaths.Barred : Reduced(from, entrance[to]));
        return (2 * first.Lengths[stop]) + second.Lengths[stop];
    }
}
