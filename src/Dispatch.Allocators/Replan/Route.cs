using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

/// <summary>A plan on trial for one taxi, with its times and cost. Instances are reused: fill <see cref="Stops"/>, then schedule.</summary>
internal sealed class Route(Dispatcher dispatcher, Prices prices, Effort effort)
{
    // The engine's own scheduler, so that what passes here passes there.
    private readonly Scheduler _scheduler = new(dispatcher.TravelTimes, dispatcher.StopTime, dispatcher.MayWait);
    private PlannedStop[] _planned = [];

    public Taxi Taxi { get; private set; } = dispatcher.Taxis[0];

    public List<Stop> Stops { get; } = [];

    public ReadOnlySpan<PlannedStop> Planned => _planned.AsSpan(0, Stops.Count);

    public long Cost { get; private set; }

    /// <summary>The time from a plan's start to its first stop, without waiting.</summary>
    public static Duration FirstLink(PlanStart start, in PlannedStop first, ITravelTimes travelTimes) =>
        first.Place == start.Place ? Duration.Zero
        : first.Time > first.Stop.Earliest ? first.Time - start.Time
        : start.Halt + travelTimes.Between(start.Place, first.Place);

    public static long CostOf(Taxi taxi, ReadOnlySpan<PlannedStop> stops, Dispatcher dispatcher, Prices prices)
    {
        long cost = stops.IsEmpty ? 0 : prices.Of(Instant.Zero, FirstLink(dispatcher.StartOf(taxi), stops[0], dispatcher.TravelTimes));
        foreach (ref readonly PlannedStop planned in stops)
        {
            cost += prices.Of(planned.Stop.IsPickup ? Instant.Zero : planned.Time, planned.LinkToNext);
        }

        return cost;
    }

    /// <summary>Starts afresh from these stops, less those of one request.</summary>
    public Route Copy(Taxi taxi, ReadOnlySpan<PlannedStop> stops, Request? without = null)
    {
        Taxi = taxi;
        Stops.Clear();
        foreach (ref readonly PlannedStop planned in stops)
        {
            if (planned.Stop.Request != without)
            {
                Stops.Add(planned.Stop);
            }
        }

        return this;
    }

    /// <summary>Works out the times and the cost. False if the stops break the seats, a promise or the shift.</summary>
    public bool Schedule()
    {
        if (_planned.Length < Stops.Count)
        {
            _planned = new PlannedStop[2 * Stops.Count];
        }

        effort.Spend(1 + Stops.Count);
        bool isFeasible = _scheduler.Schedule(Taxi, dispatcher.StartOf(Taxi), Stops, _planned) is null;
        Cost = CostOf(Taxi, Planned, dispatcher, prices);
        return isFeasible;
    }
}
