using Dispatch.Model;
using Dispatch.Planning.Timetables.Encodings;
using Dispatch.Sat;

namespace Dispatch.Planning.Timetables.Solving;

/// <summary>
/// Improves any objective by MaxSAT on a few connected events at a time, with whole flows. The neighbourhoods grow while the
/// solver finishes them and shrink when it does not. Equal timetables are taken too, to move across plateaus.
/// </summary>
internal sealed class NeighbourhoodSearch(PeriodicNetwork network, CostModel costs, EncodingStyle style, SeededRandom random) : IImprover
{
    private const int BriefSteps = 8;
    private const int StepsBetweenRetimings = 32;
    private const long ConflictsPerStep = 1500;
    private const int MostEventsTimesPeriod = 30_000;

    private readonly ClauseSearch _clauses = new(network, costs, style);
    private readonly SatSolver _solver = new();
    private readonly ILookup<int, int> _neighbours = network.Neighbours(costs);
    private readonly Dictionary<int, FlowGraph> _flowOf =
        network.Flows.SelectMany(flow => flow.Arcs, (flow, arc) => (arc.Event, flow)).ToDictionary();
    private double _size = 4;

    public void ImproveBriefly(Incumbent best, SearchLimit limit) => Run(best, BriefSteps, limit);

    public void Improve(Incumbent best, SearchLimit limit) => Run(best, long.MaxValue, limit);

    private void Run(Incumbent best, long steps, SearchLimit limit)
    {
        Timetable current = best.Timetable;
        for (long step = 0; step < steps && best.Cost > 0 && !limit.IsReached; step++)
        {
            current = best.Cost < costs.CostOf(current) ? best.Timetable : current;
            current = step % StepsBetweenRetimings == 0 ? network.Retimed(costs, current, anneals: true, random, limit) : Step(current, limit);
            best.Offer(current);
        }
    }

    private Timetable Step(Timetable current, SearchLimit limit)
    {
        TimetableAnswer answer = _clauses.FindBestIn(new Neighbourhood(current, EventsAround(SeedIn(current))), ConflictsPerStep, _solver, limit);
        _size = Math.Clamp(_size * (answer.Status == PlanStatus.Optimal ? 1.1 : 0.8), 1, MostEventsTimesPeriod / network.Period);
        return answer.Timetable is { } found && costs.CostOf(found) <= costs.CostOf(current) ? found : current;
    }

    /// <summary>Mostly an event at which something is being paid for, since a large network may have few.</summary>
    private int SeedIn(Timetable current)
    {
        int[] paying =
        [
            .. network.Constraints.Where(each => network.SlackOf(each, current) > costs.FreeSlackOf(each)).Select(each => each.From),
            .. network.Flows.Where(flow => flow.Arcs.All(arc => current[arc.Event] is null)).Select(flow => flow.Arcs[0].Event),
        ];
        return paying.Length > 0 && random.Next(3) > 0 ? paying[random.Next(paying.Length)] : random.Next(network.Events.Count);
    }

    private HashSet<int> EventsAround(int seed)
    {
        HashSet<int> free = [];
        List<int> border = [seed];
        while (free.Count < _size && border.Count > 0)
        {
            int place = random.Next(border.Count);
            int next = border[place];
            border[place] = border[^1];
            border.RemoveAt(border.Count - 1);
            foreach (int added in (_flowOf.GetValueOrDefault(next)?.Arcs.Select(arc => arc.Event) ?? [next]).Where(free.Add))
            {
                border.AddRange(_neighbours[added]);
            }
        }

        return free;
    }
}
