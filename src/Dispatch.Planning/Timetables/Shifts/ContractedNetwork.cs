namespace Dispatch.Planning.Timetables.Shifts;

/// <summary>
/// A network as the local search sees it, with every event and constraint in force. Events that constraints without slack tie
/// together are one node, as are all events with fixed times; constraints that neither ban nor cost anything are gone. Immutable.
/// </summary>
internal sealed class ContractedNetwork
{
    private readonly PeriodicNetwork _network;

    // By event, and last for a clock that stands at 0 and holds the fixed times: its node, and how much later than the node it is.
    private readonly int[] _nodeOf;
    private readonly int[] _delayOf;

    public ContractedNetwork(PeriodicNetwork network)
    {
        (_network, Period) = (network, network.Period);
        int clock = network.Events.Count;
        CostModel costs = new(network with { Objective = Objective.Slack });
        List<Arc> arcs =
        [
            .. network.Events.Index()
                .Where(each => each.Item.FixedTime is not null)
                .Select(each => new Arc(clock, each.Index, each.Item.FixedTime!.Value, 0, 0)),
            .. network.Constraints
                .Select(each => new Arc(each.From, each.To, network.Wrap(each.Lower), each.SpanIn(Period), costs.SlackPriceOf(each)))
                .Where(arc => arc.Price > 0 || arc.Span < Period - 1),
        ];
        (_nodeOf, _delayOf) = (new int[clock + 1], new int[clock + 1]);
        NodeCount = Contract(arcs.Where(arc => arc.Span == 0));
        Arcs = [.. arcs.Select(BetweenNodes).Where(arc => arc.From != arc.To)];
        ILookup<int, ArcEnd> ends = Arcs.SelectMany(arc => new[] { (Node: arc.From, Arc: arc), (Node: arc.To, Arc: arc) })
            .ToLookup(end => end.Node, end => end.Arc.SeenFrom(end.Node, Period));
        Ends = [.. Enumerable.Range(0, NodeCount).Select(node => ends[node].ToArray())];
        Links = [.. Ends.Select(own => own.GroupBy(end => end.Other, (other, parallel) => LinkOf(other, [.. parallel])).ToArray())];
    }

    public int Period { get; }

    public int NodeCount { get; }

    public Arc[] Arcs { get; }

    /// <summary>The arcs at each node.</summary>
    public ArcEnd[][] Ends { get; }

    /// <summary>The neighbours of each node, once each.</summary>
    public Link[][] Links { get; }

    /// <summary>Exactly, how many arcs the nodes' times break and what the slack costs. Arcs within a node are not counted.</summary>
    public (int Broken, long Cost) Score(int[] times)
    {
        (int broken, long cost) = (0, 0);
        foreach (Arc arc in Arcs)
        {
            int slack = arc.Slack(times, Period);
            broken += slack > arc.Span ? 1 : 0;
            cost += arc.Price * slack;
        }

        return (broken, cost);
    }

    /// <summary>The nodes' times in a valid timetable. An event that does not take place is taken to be at 0.</summary>
    public int[] TimesOf(Timetable timetable)
    {
        int[] times = new int[NodeCount];
        for (int index = 0; index < _nodeOf.Length; index++)
        {
            times[_nodeOf[index]] = _network.Wrap((timetable.Times.ElementAtOrDefault(index) ?? 0) - _delayOf[index]);
        }

        return times;
    }

    public Timetable TimetableOf(int[] times)
    {
        int TimeOf(int index) => times[_nodeOf[index]] + _delayOf[index];
        return new Timetable([.. _network.Events.Select((_, index) => (int?)_network.Wrap(TimeOf(index) - TimeOf(_network.Events.Count)))]);
    }

    private int Contract(IEnumerable<Arc> rigid)
    {
        ILookup<int, (int Other, int Delay)> tied = rigid
            .SelectMany(arc => new[] { (Own: arc.From, Other: arc.To, Delay: arc.Lower), (Own: arc.To, Other: arc.From, Delay: -arc.Lower) })
            .ToLookup(end => end.Own, end => (end.Other, end.Delay));
        Array.Fill(_nodeOf, -1);
        Stack<(int Index, int Delay)> open = [];
        int count = 0;
        foreach (int first in Enumerable.Range(0, _nodeOf.Length).Where(index => _nodeOf[index] < 0))
        {
            for (open.Push((first, 0)); open.TryPop(out (int Index, int Delay) next);)
            {
                if (_nodeOf[next.Index] < 0)
                {
                    (_nodeOf[next.Index], _delayOf[next.Index]) = (count, _network.Wrap(next.Delay));
                    tied[next.Index].ToList().ForEach(tie => open.Push((tie.Other, _delayOf[next.Index] + tie.Delay)));
                }
            }

            count++;
        }

        return count;
    }

    private Arc BetweenNodes(Arc arc) =>
        arc with { From = _nodeOf[arc.From], To = _nodeOf[arc.To], Lower = _network.Wrap(arc.Lower + _delayOf[arc.From] - _delayOf[arc.To]) };

    private Link LinkOf(int other, ArcEnd[] parallel)
    {
        ArcEnd tightest = parallel.MinBy(end => end.Span);
        if (!tightest.IsTight(Period))
        {
            return new Link(other, 0, null);
        }

        int firstLead = _network.Wrap(tightest.Offset - (tightest.IsIncoming ? tightest.Span : 0));
        float[] costs = new float[tightest.Span + 1];
        foreach (ArcEnd end in parallel)
        {
            for (int step = 0; step < costs.Length; step++)
            {
                costs[step] += CostRows.CostOf(end, end.Slack(0, Periodic.Add(firstLead, step, Period), Period));
            }
        }

        return new Link(other, firstLead, costs);
    }
}
