namespace Dispatch.Planning.Rebalancing;

/// <summary>Routes, by truck type and then by first station, and their cost in <see cref="RebalancingProblem.CostUnit"/>s.</summary>
internal sealed record RebalancingPlan(IReadOnlyList<TruckRoute> Routes, long Cost)
{
    public static RebalancingPlan Of(RebalancingProblem problem, IEnumerable<TruckRoute> routes)
    {
        TruckRoute[] ordered = [.. routes.OrderBy(route => route.Type).ThenBy(route => route.Stations[0])];
        return new(ordered, ordered.Sum(route => problem.Trucks[route.Type].Cost * route.Legs.Sum(leg => (long)problem.Drive(leg.From, leg.To))));
    }
}
