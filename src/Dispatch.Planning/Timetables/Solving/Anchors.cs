namespace Dispatch.Planning.Timetables.Solving;

/// <summary>A connected part of a network can be shifted as a whole, so a proof need only look at one of its shifts.</summary>
internal static class Anchors
{
    /// <summary>Fixes the busiest event of each part that has no fixed time, at its time in the hint or else at 0.</summary>
    public static PeriodicNetwork Anchored(this PeriodicNetwork network, CostModel costs, Timetable? hint)
    {
        ILookup<int, int> neighbours = network.Neighbours(costs);
        PeriodicEvent[] events = [.. network.Events];
        bool[] isReached = new bool[events.Length];
        Stack<int> open = [];
        IEnumerable<int> firsts = Enumerable.Range(0, events.Length)
            .OrderBy(index => (events[index].FixedTime is null, events[index].IsOptional, -neighbours[index].Count()));
        foreach (int first in firsts.Where(index => !isReached[index]))
        {
            events[first] = events[first] with { FixedTime = events[first].FixedTime ?? hint?[first] ?? 0 };
            for (open.Push(first); open.TryPop(out int next);)
            {
                foreach (int other in neighbours[next].Where(other => !isReached[other]))
                {
                    isReached[other] = true;
                    open.Push(other);
                }
            }
        }

        return network with { Events = events };
    }

    /// <summary>For each event, those that a constraint which bans or costs something joins to it.</summary>
    public static ILookup<int, int> Neighbours(this PeriodicNetwork network, CostModel costs) =>
        network.Constraints
            .Where(each => costs.FreeSlackOf(each) < network.Period - 1)
            .SelectMany(each => new[] { (Own: each.From, Other: each.To), (Own: each.To, Other: each.From) })
            .ToLookup(end => end.Own, end => end.Other);
}
