using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Mip;

/// <summary>Finds valid inequalities that a solution of the relaxation breaks.</summary>
internal sealed class CutFinder(RebalancingProblem problem, IReadOnlyList<Arc> arcs)
{
    private const double LeastViolation = 0.01;

    private readonly ILookup<int, Arc> _leaving = arcs.ToLookup(arc => arc.From);
    private readonly ILookup<int, Arc> _entering = arcs.ToLookup(arc => arc.To);

    /// <summary>Eqs. 17 and 18, by enumeration: a truck too small for three stations in a row takes one of their two arcs at most.</summary>
    public IEnumerable<ArcCut> Cliques(Dictionary<Arc, double> solution) =>
        from pair in solution.Keys.Where(arc => arc.From != Depot && arc.To != Depot).Select(arc => (arc.From, arc.To)).Distinct()
        from capacity in problem.Trucks.Select(truck => truck.Capacity).Distinct()
        from thirds in new[] { _leaving[pair.To].Select(arc => (arc, arc.To)), _entering[pair.From].Select(arc => (arc, arc.From)) }
        let clique = Clique(pair.From, pair.To, thirds, capacity)
        where clique.Sum(solution.GetValueOrDefault) > 1 + LeastViolation
        select new ArcCut(clique, 0, 1);

    /// <summary>
    /// Rounded capacity inequalities: trucks enter a set of stations at least once, and once for each truckload of its surplus.
    /// The paper does without them, but where windows are wide its Eq. 9 hardly bounds a subtour.
    /// </summary>
    public IEnumerable<ArcCut> Capacities(Dictionary<Arc, double> solution)
    {
        double[,] ties = new double[problem.Size, problem.Size];
        foreach ((Arc arc, double value) in solution)
        {
            ties[arc.To, arc.From] = ties[arc.From, arc.To] += value;
        }

        return problem.Visits.Select(seed => MostViolatedSet(seed, ties))
            .Where(set => set.Count > 0)
            .DistinctBy(set => string.Join(' ', set.Order()))
            .Select(CapacityCut);
    }

    private Arc[] Clique(int from, int to, IEnumerable<(Arc Arc, int Station)> thirds, int capacity)
    {
        int surplus = problem.Stations[from].Surplus + problem.Stations[to].Surplus;
        return
        [
            .. thirds.Where(third => third.Station != from && third.Station != to
                && Math.Abs(surplus + problem.Stations[third.Station].Surplus) > capacity)
                .Select(third => third.Arc)
                .Concat(_leaving[from].Where(arc => arc.To == to))
                .Where(arc => problem.Trucks[arc.Type].Capacity <= capacity),
        ];
    }

    /// <summary>Grows a set from one station, always by the station most tied to it. Empty if no stage is violated.</summary>
    private HashSet<int> MostViolatedSet(int seed, double[,] ties)
    {
        List<int> members = [], others = [.. problem.Visits];
        double[] tie = new double[problem.Size];
        (double inside, int surplus, double worst, int worstCount) = (0, 0, LeastViolation, 0);
        for (int next = seed; next != Depot; next = others.Count > 0 ? others.MaxBy(other => tie[other]) : Depot)
        {
            members.Add(next);
            others.Remove(next);
            (inside, surplus) = (inside + tie[next], surplus + problem.Stations[next].Surplus);
            foreach (int other in others)
            {
                tie[other] += ties[next, other];
            }

            if (inside - members.Count + EntriesFor(surplus) is var violation && violation > worst + 1e-6)
            {
                (worst, worstCount) = (violation, members.Count);
            }
        }

        return [.. members[..worstCount]];
    }

    private int EntriesFor(int surplus) => Math.Max(1, (Math.Abs(surplus) + problem.LargestCapacity - 1) / problem.LargestCapacity);

    /// <summary>On the arcs within the set or on those that leave it, whichever are fewer.</summary>
    private ArcCut CapacityCut(HashSet<int> set)
    {
        int entries = EntriesFor(set.Sum(station => problem.Stations[station].Surplus));
        IEnumerable<Arc> leaving = set.SelectMany(station => _leaving[station]);
        return 2 * set.Count <= problem.Size
            ? new ArcCut([.. leaving.Where(arc => set.Contains(arc.To))], double.NegativeInfinity, set.Count - entries)
            : new ArcCut([.. leaving.Where(arc => !set.Contains(arc.To))], entries, double.PositiveInfinity);
    }
}
