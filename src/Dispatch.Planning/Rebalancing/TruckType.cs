namespace Dispatch.Planning.Rebalancing;

/// <summary>Trucks that are alike. Each drives at most one route.</summary>
/// <param name="Name">What the sheets call them.</param>
/// <param name="Capacity">The bikes that one holds.</param>
/// <param name="Cost">For each unit of driving, in <see cref="RebalancingProblem.CostUnit"/>s.</param>
/// <param name="Count">How many there are.</param>
internal sealed record TruckType(string Name, int Capacity, long Cost = 1, int Count = TruckType.Unlimited)
{
    public const int Unlimited = RebalancingProblem.MostStations;
}
