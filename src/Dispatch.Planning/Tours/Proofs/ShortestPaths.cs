namespace Dispatch.Planning.Tours.Proofs;

/// <summary>Dijkstra's shortest paths from one city, by default the depot, where every city has a leg to every other.</summary>
internal sealed class ShortestPaths
{
    /// <summary>The length of a leg that must not be taken. Sums of a few still fit.</summary>
    public const long Barred = long.MaxValue / 8;

    public ShortestPaths(int cities, Func<int, int, long> leg, int origin = 0)
    {
        (Lengths, Previous) = (new long[cities], new int[cities]);
        Array.Fill(Lengths, Barred);
        Lengths[origin] = 0;
        List<int> open = [.. Enumerable.Range(0, cities).Where(city => city != origin)];
        for (int settled = origin; open.Count > 0; open.Remove(settled))
        {
            int nearest = open[0];
            foreach (int city in open)
            {
                if (Lengths[settled] + leg(settled, city) is var length && length < Lengths[city])
                {
                    (Lengths[city], Previous[city]) = (length, settled);
                }

                nearest = Lengths[city] < Lengths[nearest] ? city : nearest;
            }

            settled = nearest;
        }
    }

    public long[] Lengths { get; }

    /// <summary>The city before each on its path.</summary>
    public int[] Previous { get; }
}
