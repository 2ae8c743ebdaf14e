using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>
/// A lower bound on a taxi's cost from five travel times a stop. Each present stop comes before, during or after the new
/// ride, so a route costs at least the best of those three short ones that keeps its limits. Needs the triangle inequality.
/// </summary>
internal readonly struct DetourBound(RequestLinks links, RouteWeights weights, Request request, Taxi taxi, PlanStart start, long toPickup)
{
    private const long Impossible = 2 * Incumbent.NoCost;

    private readonly long _start = start.Time.Milliseconds;
    private readonly long _earliestPickup = request.EarliestPickup.Milliseconds;
    private readonly long _latestPickup = request.LatestPickup.Milliseconds;
    private readonly long _latestArrival = Instant.Min(request.LatestArrival, taxi.ShiftEnd).Milliseconds;

    private long Boarding => Math.Max(_start + toPickup, _earliestPickup);

    /// <summary>The bound on the weighted cost. It stops early once that reaches <paramref name="costBelow"/>.</summary>
    public long Find(long costBelow)
    {
        long bound = CostOf(toPickup + links.Direct, Boarding, Boarding + links.Direct), arrivals = 0;

        // The last stops tend to be the farthest, so they settle it soonest.
        for (int i = taxi.Stops.Length - 1; i >= 0 && bound + arrivals < costBelow; i--)
        {
            Stop stop = taxi.Stops[i].Stop;
            long toStop = links.ToOwnStop(taxi, start, i), alone = Math.Max(_start + toStop, stop.Earliest.Milliseconds);
            arrivals += stop.IsPickup ? 0 : weights.Arriving * alone;
            long costWith = CostBefore(stop, toStop, alone, costBelow - arrivals);
            bound = costWith <= bound ? bound : Math.Max(bound, Math.Min(costWith, CostDuringOrAfter(stop, alone)));
        }

        return bound + arrivals;
    }

    /// <summary>The route that makes the stop first. Its drive to the pick-up is not looked up if it loses even without that.</summary>
    private long CostBefore(Stop stop, long toStop, long alone, long costBelow)
    {
        long cost = CostOf(toStop + links.Direct, alone, alone + links.Direct);
        if (cost >= costBelow)
        {
            return cost;
        }

        long link = links.ToPickup(stop.Place), boarding = Math.Max(alone + link, _earliestPickup);
        return CostOf(toStop + link + links.Direct, boarding, boarding + links.Direct);
    }

    private long CostDuringOrAfter(Stop stop, long alone)
    {
        long link = links.FromPickup(stop.Place), time = Math.Max(Boarding + link, alone);
        if (time > stop.Latest.Milliseconds)
        {
            return Impossible;
        }

        long onward = links.ToDropoff(stop.Place);
        long cost = CostOf(toPickup + link + onward, Boarding, time + onward) + DelayCost(stop, time - alone);
        link = links.FromDropoff(stop.Place);
        time = Math.Max(Boarding + links.Direct + link, alone);
        return time > stop.Latest.Milliseconds
            ? cost
            : Math.Min(cost, CostOf(toPickup + links.Direct + link, Boarding, Boarding + links.Direct) + DelayCost(stop, time - alone));
    }

    private long DelayCost(Stop stop, long delay) => stop.IsPickup ? 0 : weights.Arriving * delay;

    private long CostOf(long linkTimes, long boarding, long arrival) =>
        boarding > _latestPickup || arrival > _latestArrival ? Impossible : (weights.Driving * linkTimes) + (weights.Arriving * arrival);
}
