using Dispatch.Model;

namespace Shortlist;

/// <summary>Names the allocator, and makes one for each run.</summary>
public sealed class ShortlistFactory : IAllocatorFactory
{
    /// <inheritdoc/>
    public string Name => "shortlist";

    /// <inheritdoc/>
    public string Description => "Best insertion among the nearest few taxis";

    /// <inheritdoc/>
    public IReadOnlyList<string> OptionNames => ["candidates"];

    /// <inheritdoc/>
    public IAllocator Create(AllocatorOptions options) => new ShortlistAllocator((int)options.GetInteger("candidates", 5, min: 1, max: 10_000));
}

internal sealed class ShortlistAllocator(int candidates) : IAllocator
{
    public void Allocate(Request request, Dispatcher dispatcher)
    {
        (Plan? best, long least) = (null, long.MaxValue);
        IEnumerable<Taxi> nearest = dispatcher.Taxis.OrderBy(taxi => dispatcher.TravelTimes.Between(taxi.Place, request.Pickup)).Take(candidates);
        foreach (Taxi taxi in nearest.OrderBy(taxi => taxi.Id))
        {
            PlannedStop[] planned = taxi.Stops.ToArray();
            Stop[] stops = [.. planned.Select(next => next.Stop)];
            long before = SumOfArrivals(stops, [.. planned.Select(next => next.Time)]);
            var times = new Instant[stops.Length + 2];
            for (int i = 0; i <= stops.Length; i++)
            {
                for (int j = i; j <= stops.Length; j++)
                {
                    Plan plan = new(taxi, [.. stops[..i], Stop.PickupOf(request), .. stops[i..j], Stop.DropoffOf(request), .. stops[j..]]);
                    if (dispatcher.TrySchedule(plan, times) && SumOfArrivals(plan.Stops, times) - before is var cost && cost < least)
                    {
                        (best, least) = (plan, cost);
                    }
                }
            }
        }

        if (best is null)
        {
            dispatcher.Reject(request, RejectionReason.NoFeasibleTaxi);
        }
        else
        {
            dispatcher.Commit(best.Value);
        }
    }

    private static long SumOfArrivals(IReadOnlyList<Stop> stops, Instant[] times) =>
        times.Where((_, i) => !stops[i].IsPickup).Sum(time => time.Milliseconds);
}
