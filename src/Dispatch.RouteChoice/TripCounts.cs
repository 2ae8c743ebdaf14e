using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice;

/// <summary>How often each trip was driven. The encoding has no direction, so a trip and its reverse are one.</summary>
internal sealed class TripCounts
{
    private readonly Dictionary<int[], long> _counts = new(TripComparer.Instance);

    public long Total { get; private set; }

    /// <summary>The trips that were left out because they end in their first region, which no model of the encoding does.</summary>
    public long WithinOneRegion { get; private set; }

    /// <summary>In the order of their regions.</summary>
    public IEnumerable<(int[] Trip, long Count)> Trips =>
        _counts.OrderBy(pair => pair.Key, TripComparer.Instance).Select(pair => (pair.Key, pair.Value));

    public void Add(int[] trip, long count = 1)
    {
        if (trip.Length < 2)
        {
            WithinOneRegion += count;
            return;
        }

        int[] key = trip[0] < trip[^1] ? trip : [.. Enumerable.Reverse(trip)];
        _counts[key] = _counts.GetValueOrDefault(key) + count;
        Total += count;
    }
}
