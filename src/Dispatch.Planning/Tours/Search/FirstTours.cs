using Dispatch.Model;

namespace Dispatch.Planning.Tours.Search;

/// <summary>Plans to start from.</summary>
internal static class FirstTours
{
    /// <summary>The paper's start: the stops in the file's order, dealt out in runs of equal number.</summary>
    public static int[][] ByEvenSplit(int cities, int vehicles)
    {
        int FirstOf(int vehicle) => 1 + (vehicle * (cities - 1) / vehicles);
        return [.. Enumerable.Range(0, vehicles).Select(k => (int[])[0, .. Enumerable.Range(FirstOf(k), FirstOf(k + 1) - FirstOf(k)), 0])];
    }

    public static int[][] AtRandom(int cities, int vehicles, SeededRandom random)
    {
        int[] shuffled = [.. Enumerable.Range(0, cities)];
        random.Shuffle(shuffled.AsSpan(1));
        return Array.ConvertAll(ByEvenSplit(cities, vehicles), tour => Array.ConvertAll(tour, city => shuffled[city]));
    }

    /// <summary>One tour of every stop, rid of its crossings and then cut into tours of like length.</summary>
    public static int[][] ByNearestNeighbour(LegMatrix legs, Neighbours neighbours, int vehicles, SearchLimit limit)
    {
        Exchanges giant = new(legs, neighbours, [VisitNearest(legs)]);
        giant.Descend(Balance.Capped(long.MaxValue), limit);
        int[] order = giant.Tours[0];
        (long tooShort, long enough) = (-1, legs.LengthOf(order));
        while (tooShort + 1 < enough)
        {
            long cap = (tooShort + enough) / 2;
            (tooShort, enough) = legs.LengthOf(Cut(legs, order, vehicles, cap)[^1]) <= cap ? (tooShort, cap) : (cap, enough);
        }

        return Cut(legs, order, vehicles, enough);
    }

    private static int[] VisitNearest(LegMatrix legs)
    {
        int[] order = [.. Enumerable.Range(0, legs.Size), 0];
        for (int i = 1; i < legs.Size; i++)
        {
            int nearest = i;
            for (int j = i + 1; j < legs.Size; j++)
            {
                nearest = legs[order[i - 1], order[j]] < legs[order[i - 1], order[nearest]] ? j : nearest;
            }

            (order[i], order[nearest]) = (order[nearest], order[i]);
        }

        return order;
    }

    /// <summary>Fills each tour up to the cap, leaving a stop for each later one. The last takes the rest.</summary>
    private static int[][] Cut(LegMatrix legs, int[] order, int vehicles, long cap)
    {
        int[][] tours = new int[vehicles][];
        for (int k = 0, first = 1; k < vehicles; k++)
        {
            int last = first;
            long length = legs[0, order[first]];
            while (last < legs.Size - (vehicles - k)
                && (k == vehicles - 1 || length + legs[order[last], order[last + 1]] + legs.Into(0, order[last + 1]) <= cap))
            {
                length += legs[order[last], order[++last]];
            }

            tours[k] = [0, .. order.AsSpan(first..(last + 1)), 0];
            first = last + 1;
        }

        return tours;
    }
}
