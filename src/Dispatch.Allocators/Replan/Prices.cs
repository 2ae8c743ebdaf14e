using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

/// <summary>What plans cost: the sum of their requests' arrival times, plus a weight times the time spent driving and halting.</summary>
/// <param name="Arriving">For each millisecond on the run's clock at a drop-off.</param>
/// <param name="Driving">For each millisecond of a drive or of the stop time before it. Waiting for a booking is free.</param>
internal readonly record struct Prices(long Arriving, long Driving)
{
    /// <summary>Dearer than any plan, and still safe to add to.</summary>
    public const long Prohibitive = long.MaxValue / 4;

    /// <summary>The prices of a weight from 0 to 10, to two decimals.</summary>
    public static Prices ForDrivingWeight(double weight) => new(100, (long)Math.Round(100 * weight));

    public long Of(Instant arrivals, Duration driving) => (Arriving * arrivals.Milliseconds) + (Driving * driving.Milliseconds);
}
