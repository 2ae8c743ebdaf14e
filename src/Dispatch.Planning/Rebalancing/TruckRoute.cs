namespace Dispatch.Planning.Rebalancing;

/// <summary>One truck's route from the depot and back.</summary>
/// <param name="Type">The index of the truck's type.</param>
/// <param name="StartLoad">The bikes aboard when it leaves.</param>
/// <param name="Stations">The indexes of its stations, in order and without the depot.</param>
internal sealed record TruckRoute(int Type, int StartLoad, int[] Stations)
{
    /// <summary>The route that leaves with the fewest bikes that its deliveries need.</summary>
    public static TruckRoute Through(RebalancingProblem problem, int type, int[] stations)
    {
        int change = 0, lowest = 0;
        foreach (int station in stations)
        {
            change += problem.Stations[station].Surplus;
            lowest = Math.Min(lowest, change);
        }

        return new TruckRoute(type, -lowest, stations);
    }

    public IEnumerable<(int From, int To)> Legs => Stations.Prepend(RebalancingProblem.Depot).Zip(Stations.Append(RebalancingProblem.Depot));
}
