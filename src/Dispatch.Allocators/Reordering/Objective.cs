using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>What a decision minimises, in milliseconds: the weighted cost of the chosen taxi's new route, plus an offset for that taxi.</summary>
internal sealed class Objective
{
    private Objective(string name, RouteWeights weights) => (Name, Weights) = (name, weights);

    /// <summary>Eq. 19: the time that the chosen taxi's whole route takes, without waiting.</summary>
    public static Objective RouteTime { get; } = new("route-time", new RouteWeights(1, 1, 0));

    /// <summary>The growth of the route time: the paper's min-sum.</summary>
    public static Objective FleetTime { get; } = new("fleet-time", new RouteWeights(1, 1, 0));

    /// <summary>The new request's time until arrival, plus the change in the arrival of each of the taxi's other requests.</summary>
    public static Objective RiderTime { get; } = new("rider-time", new RouteWeights(0, 0, 1));

    public static IReadOnlyList<Objective> All { get; } = [RouteTime, FleetTime, RiderTime];

    public string Name { get; }

    public RouteWeights Weights { get; }

    /// <exception cref="AllocatorOptionException">The option names no objective.</exception>
    public static Objective From(AllocatorOptions options)
    {
        string name = options.GetChoice("objective", [.. All.Select(objective => objective.Name)]);
        return All.First(objective => objective.Name == name);
    }

    /// <summary>The part of the cost that does not depend on the new route. Ask before that route is committed.</summary>
    public long OffsetOf(Taxi taxi, Request request, Dispatcher dispatcher)
    {
        if (this == RiderTime)
        {
            return -request.EarliestPickup.Milliseconds - SumOfArrivals(taxi);
        }

        return this == FleetTime && !taxi.Stops.IsEmpty
            ? -SumOfLinks(taxi, dispatcher)
            : (dispatcher.StartOf(taxi).Time - dispatcher.Now + dispatcher.StopTime).Milliseconds;
    }

    /// <summary>The weighted cost of a taxi's present plan, without the offset.</summary>
    public long CostOfPlan(Taxi taxi, Dispatcher dispatcher) => this == RiderTime ? SumOfArrivals(taxi) : SumOfLinks(taxi, dispatcher);

    private static long SumOfArrivals(Taxi taxi)
    {
        long sum = 0;
        foreach (ref readonly PlannedStop planned in taxi.Stops)
        {
            sum += planned.Stop.IsPickup ? 0 : planned.Time.Milliseconds;
        }

        return sum;
    }

    private static long SumOfLinks(Taxi taxi, Dispatcher dispatcher)
    {
        PlanStart start = dispatcher.StartOf(taxi);
        Duration sum = taxi.Stops is [var first, ..] && first.Place != start.Place
            ? start.Halt + dispatcher.TravelTimes.Between(start.Place, first.Place)
            : Duration.Zero;
        foreach (ref readonly PlannedStop planned in taxi.Stops)
        {
            sum += planned.LinkToNext;
        }

        return sum.Milliseconds;
    }
}
