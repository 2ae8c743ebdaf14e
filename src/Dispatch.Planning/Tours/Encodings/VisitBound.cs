using System.Numerics;
using Dispatch.Planning.Tours.Proofs;
using Dispatch.Sat;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>
/// Refuses a vehicle a set of stops that no walk within the cap can cover. The clauses imply as much, but find it out only
/// by trying the stops in every order. A set is a mask over the farthest stops, with the farthest in the lowest bit.
/// </summary>
internal sealed class VisitBound : IPropagator
{
    private const int MostWatched = 63;

    /// <summary>Room for the walks through every set of 16 stops.</summary>
    private const int MostRemembered = 1 << 20;

    private readonly Literal[][] _visits;
    private readonly int _watched;
    private readonly Dictionary<(long Set, int First), long> _walks = [];

    // The shortest ways between the watched stops; the depot comes after them.
    private readonly long[][] _ways;

    /// <param name="legs">The lengths.</param>
    /// <param name="farthestFirst">The stops.</param>
    /// <param name="visits">For each vehicle, and each of those stops in turn: true if it visits the stop.</param>
    public VisitBound(LegMatrix legs, int[] farthestFirst, Literal[][] visits)
    {
        (_visits, _watched) = (visits, Math.Min(MostWatched, farthestFirst.Length));
        int[] cities = [.. farthestFirst[.._watched], 0];
        _ways = Array.ConvertAll(cities, origin =>
        {
            long[] lengths = new ShortestPaths(legs.Size, (from, to) => legs[from, to], origin).Lengths;
            return Array.ConvertAll(cities, city => lengths[city]);
        });
    }

    /// <summary>The longest that a tour may be. It may only fall, and only between searches.</summary>
    public long Cap { get; set; } = long.MaxValue;

    public bool KnowsEveryWalk => _watched <= 16;

    /// <summary>Unless every walk is known, a large set is judged by its farthest stops, since the work doubles with each.</summary>
    private int LargestSet => KnowsEveryWalk ? _watched : 10;

    public void Propagate(Inference inference)
    {
        foreach (Literal[] visits in _visits)
        {
            long set = 0;
            for (int stop = 0; stop < _watched && BitOperations.PopCount((ulong)set) < LargestSet; stop++)
            {
                set |= inference.IsTrue(visits[stop]) ? 1L << stop : 0;
            }

            if (IsTooLong(set))
            {
                inference.Fail(ReasonFor(set, visits));
                return;
            }
        }
    }

    /// <summary>The shortest walk from the stop of rank <paramref name="first"/> through the set to the depot.</summary>
    public long Walk(long set, int first)
    {
        if (set == 0)
        {
            return _ways[first][_watched];
        }

        if (!_walks.TryGetValue((set, first), out long shortest))
        {
            shortest = long.MaxValue;
            for (long rest = set; rest != 0; rest &= rest - 1)
            {
                int next = BitOperations.TrailingZeroCount(rest);
                shortest = Math.Min(shortest, _ways[first][next] + Walk(set ^ (1L << next), next));
            }

            _walks[(set, first)] = shortest;
        }

        return shortest;
    }

    private bool IsTooLong(long set)
    {
        if (_walks.Count > MostRemembered)
        {
            _walks.Clear();
        }

        return Walk(set, _watched) > Cap;
    }

    /// <summary>The visits to a part of the set that is still too long. Near stops are dropped first.</summary>
    private Literal[] ReasonFor(long set, Literal[] visits)
    {
        for (int stop = _watched - 1; stop >= 0; stop--)
        {
            long without = set & ~(1L << stop);
            set = without != set && IsTooLong(without) ? without : set;
        }

        return [.. visits.Take(_watched).Where((_, stop) => (set & (1L << stop)) != 0)];
    }
}
