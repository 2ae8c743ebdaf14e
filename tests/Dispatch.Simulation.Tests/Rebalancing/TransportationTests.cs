using Dispatch.Simulation.Rebalancing;

namespace Dispatch.Simulation.Tests.Rebalancing;

public class TransportationTests
{
    [Fact]
    public void The_flow_costs_what_trying_every_flow_does()
    {
        Random random = new(1);
        for (int round = 0; round < 500; round++)
        {
            int[] supply = [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(3))];
            int[] demand = [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(3))];
            long[,] cost = new long[supply.Length, demand.Length];
            (int Source, int Sink)[] arcs =
                [.. from i in Enumerable.Range(0, supply.Length) from j in Enumerable.Range(0, demand.Length) select (i, j)];
            Array.ForEach(arcs, arc => cost[arc.Source, arc.Sink] = random.Next(20));

            int[,] flow = Transportation.Solve(supply, demand, cost);

            Assert.Equal(Cheapest(arcs, supply, demand, cost), arcs.Sum(arc => flow[arc.Source, arc.Sink] * cost[arc.Source, arc.Sink]));
            Assert.Equal(Math.Min(supply.Sum(), demand.Sum()), flow.Cast<int>().Sum());
            Assert.All(supply.Index(), source =>
                Assert.InRange(arcs.Where(arc => arc.Source == source.Index).Sum(arc => flow[arc.Source, arc.Sink]), 0, source.Item));
            Assert.All(demand.Index(),
                sink => Assert.InRange(arcs.Where(arc => arc.Sink == sink.Index).Sum(arc => flow[arc.Source, arc.Sink]), 0, sink.Item));
        }
    }

    private static long Cheapest(ReadOnlySpan<(int Source, int Sink)> arcs, int[] supply, int[] demand, long[,] cost)
    {
        if (arcs is not [var (source, sink), .. var rest])
        {
            return supply.Sum() == 0 || demand.Sum() == 0 ? 0 : int.MaxValue;
        }

        long best = int.MaxValue;
        for (int amount = Math.Min(supply[source], demand[sink]); amount >= 0; amount--)
        {
            (supply[source], demand[sink]) = (supply[source] - amount, demand[sink] - amount);
            best = Math.Min(best, (amount * cost[source, sink]) + Cheapest(rest, supply, demand, cost));
            (supply[source], demand[sink]) = (supply[source] + amount, demand[sink] + amount);
        }

        return best;
    }
}
