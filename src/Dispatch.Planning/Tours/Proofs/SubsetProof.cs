using System.Numerics;

namespace Dispatch.Planning.Tours.Proofs;

/// <summary>
/// Solves a small instance exactly: finds the shortest tour of every set of stops that could beat the incumbent, then looks
/// for a way to share all the stops among such sets. A set is a mask, whose lowest bit is the stop farthest from the depot.
/// </summary>
internal sealed class SubsetProof
{
    /// <summary>The table of paths then takes 170 MB.</summary>
    public const int MostCities = 21;

    private readonly LegMatrix _legs;
    private readonly SearchLimit _limit;
    private readonly int[] _stops;

    // Both hold a length plus one, and 0 where it would be over the cap, so that pages that are never needed are never touched.
    private readonly long[] _paths;
    private readonly long[] _tours;

    // Bit k says that the set cannot be shared among k vehicles. That stays true as the cap falls.
    private readonly int[] _refuted;
    private long _cap;

    private SubsetProof(LegMatrix legs, long cap, SearchLimit limit)
    {
        (_legs, _cap, _limit) = (legs, cap, limit);
        _stops = legs.StopsFarthestFirst();
        (_paths, _tours, _refuted) = (new long[_stops.Length << _stops.Length], new long[1 << _stops.Length], new int[1 << _stops.Length]);
    }

    /// <summary>Makes the incumbent optimal and proves it, unless the limit comes first.</summary>
    public static void Run(LegMatrix legs, Incumbent best, SearchLimit limit)
    {
        SubsetProof proof = new(legs, best.Longest - 1, limit);
        proof.FindTours();
        while (proof.Share(proof._tours.Length - 1, best.Tours.Length) is { } sets)
        {
            best.Offer([.. sets.Select(proof.TourOf)]);
            proof._cap = best.Longest - 1;
        }

        if (!limit.IsReached)
        {
            best.RaiseBound(best.Longest);
        }
    }

    /// <summary>Held and Karp's recurrence over a set and its last stop, dropping each path that cannot get home within the cap.</summary>
    private void FindTours()
    {
        long[] home = LowerBounds.Homeward(_legs);
        Extend(0, 0, 1, home);
        for (int set = 1; set < _tours.Length && (set % 1024 != 0 || !_limit.IsReached); set++)
        {
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int last = BitOperations.TrailingZeroCount(rest);
                if (Path(set, last) is > 0 and long path)
                {
                    Lower(ref _tours[set], path + _legs[_stops[last], 0]);
                    Extend(set, _stops[last], path, home);
                }
            }
        }
    }

    private void Extend(int set, int city, long path, long[] home)
    {
        for (int rest = (_tours.Length - 1) & ~set; rest != 0; rest &= rest - 1)
        {
            int next = BitOperations.TrailingZeroCount(rest);
            long longer = path + _legs[city, _stops[next]];
            if (longer - 1 + home[_stops[next]] <= _cap)
            {
                Lower(ref Path(set | (1 << next), next), longer);
            }
        }
    }

    private static void Lower(ref long entry, long value) => entry = entry == 0 ? value : Math.Min(entry, value);

    private ref long Path(int set, int last) => ref _paths[(set * _stops.Length) + last];

    private bool Fits(int set) => _tours[set] > 0 && _tours[set] - 1 <= _cap;

    /// <summary>Sets that fit the cap, one for each vehicle; null if there are none or the time is up.</summary>
    private List<int>? Share(int stops, int vehicles)
    {
        if (vehicles == 1)
        {
            return Fits(stops) ? [stops] : null;
        }

        if (BitOperations.PopCount((uint)stops) < vehicles || (_refuted[stops] & (1 << vehicles)) != 0 || _limit.IsReached)
        {
            return null;
        }

        int farthest = stops & -stops, others = stops ^ farthest;
        for (int left = others; left != 0; left = (left - 1) & others)
        {
            if (Fits(stops ^ left) && Share(left, vehicles - 1) is { } sets)
            {
                return [stops ^ left, .. sets];
            }
        }

        _refuted[stops] |= 1 << vehicles;
        return null;
    }

    /// <summary>Walks the table back from the depot, each time to a stop whose path accounts for the length.</summary>
    private int[] TourOf(int set)
    {
        List<int> tour = [0];
        for (long length = _tours[set]; set != 0;)
        {
            int last = Enumerable.Range(0, _stops.Length).First(bit => Path(set, bit) > 0 && Path(set, bit) + _legs[_stops[bit], tour[0]] == length);
            tour.Insert(0, _stops[last]);
            (length, set) = (Path(set, last), set ^ (1 << last));
        }

        return [0, .. tour];
    }
}
