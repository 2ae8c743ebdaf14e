namespace Dispatch.Planning.Tours.Proofs;

/// <summary>Lengths that the longest tour cannot be below. None assumes the triangle inequality, which TSPLIB's files break.</summary>
internal static class LowerBounds
{
    /// <summary>The greater of the round trip to the farthest stop, and an equal share of the least total length.</summary>
    public static long Of(LegMatrix legs, int vehicles, SearchLimit limit)
    {
        long[] outward = ShortestPaths(legs, homeward: false);
        long roundTrip = outward.Zip(legs.IsSymmetric ? outward : ShortestPaths(legs, homeward: true), (there, back) => there + back).Max();
        return Math.Max(roundTrip, (ForestBound.OfTotal(legs, vehicles, limit) + vehicles - 1) / vehicles);
    }

    /// <summary>Dijkstra's distances from the depot to each city, or from each city to the depot.</summary>
    public static long[] ShortestPaths(LegMatrix legs, bool homeward)
    {
        long[] distances = new long[legs.Size];
        distances.AsSpan(1).Fill(long.MaxValue);
        List<int> open = [.. Enumerable.Range(1, legs.Size - 1)];
        for (int settled = 0; open.Count > 0; open.Remove(settled))
        {
            int nearest = open[0];
            foreach (int city in open)
            {
                distances[city] = Math.Min(distances[city], distances[settled] + (homeward ? legs.Into(settled, city) : legs[settled, city]));
                nearest = distances[city] < distances[nearest] ? city : nearest;
            }

            settled = nearest;
        }

        return distances;
    }
}
