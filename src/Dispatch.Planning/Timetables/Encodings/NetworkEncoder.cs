using Dispatch.Sat;

namespace Dispatch.Planning.Timetables.Encodings;

/// <summary>A network, or a neighbourhood in it, as clauses: PESP, its optional parts (DPESP) and its flows (FDPESP).</summary>
internal sealed class NetworkEncoder
{
    private readonly PeriodicNetwork _network;
    private readonly CostModel _costs;
    private readonly IClauseSink _sink;
    private readonly Neighbourhood? _within;
    private readonly List<Constraint> _constraints;
    private readonly Dictionary<int, Literal> _takesPlace = [];
    private readonly Dictionary<object, Literal> _kept = [];
    private readonly List<(FlowGraph Flow, Literal Inserted)> _flows = [];

    public NetworkEncoder(PeriodicNetwork network, CostModel costs, IClauseSink sink, Neighbourhood? within = null)
    {
        (_network, _costs, _sink, _within) = (network, costs, sink, within);
        _constraints = [.. network.Constraints.Where(each => IsFree(each.From) || IsFree(each.To) || each.Group is not null)];
        Times = new OrderEncoding(sink, network.Events.Count, network.Period);
    }

    public OrderEncoding Times { get; }

    /// <summary>Ends an encoding with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>About how many clauses the whole network needs, found without making them.</summary>
    public static long EstimateClauses(PeriodicNetwork network, CostModel costs, bool withObjective)
    {
        // The gap outside a span has about as many rectangles as the period and its own length together.
        long period = network.Period;
        long Rectangles(long firstSpan, long pastLastSpan) => (pastLastSpan - firstSpan) * ((4 * period) - firstSpan - pastLastSpan) / 2;
        return (network.Events.Count * period) + network.Constraints.Sum(each =>
            Rectangles(withObjective ? costs.FreeSlackOf(each) : costs.MostSlackOf(each), Math.Min(costs.MostSlackOf(each) + 1, period - 1)));
    }

    /// <summary>The literal s(n).</summary>
    public Literal TakesPlace(int index) =>
        !_network.Events[index].IsOptional ? Literal.True
        : IsFree(index) ? VariableFor(_takesPlace, index)
        : _within!.Around[index] is null ? Literal.False : Literal.True;

    /// <summary>The literal r(e), which a group shares.</summary>
    public Literal Keeps(Constraint constraint) =>
        constraint.IsOptional ? VariableFor(_kept, (object?)constraint.Group ?? constraint) : Literal.True;

    /// <summary>Adds the clauses whose models are the valid timetables.</summary>
    public void AddRules(EncodingStyle style)
    {
        for (int index = 0; index < _network.Events.Count; index++)
        {
            TakesPlace(index);
            if ((IsFree(index) ? _network.Events[index].FixedTime : _within!.Around[index] ?? 0) is { } time)
            {
                Times.Fix(index, time);
            }
        }

        _constraints.ForEach(constraint => Keeps(constraint));
        foreach ((int from, int to, Literal kept, Gap gap) in style == EncodingStyle.Base ? Gaps() : FusedGaps())
        {
            Cancellation.ThrowIfCancellationRequested();
            Times.Ban(from, to, gap, !kept, !TakesPlace(from), !TakesPlace(to));
        }

        foreach (FlowGraph flow in _network.Flows.Where(flow => IsFree(flow.Arcs[0].Event)))
        {
            _flows.Add((flow, flow.IsOptional ? _sink.NewVariable() : Literal.True));
            _sink.AddPath(flow, TakesPlace, _flows[^1].Inserted);
        }
    }

    /// <summary>After the rules, adds soft clauses whose least falsified weight, for given times, is the timetable's cost.</summary>
    public void AddObjective(ISoftClauseSink soft)
    {
        foreach (Constraint constraint in _constraints)
        {
            soft.AddSoftClause(_costs.DropPriceOf(constraint), Keeps(constraint));
            AddSlack(soft, constraint);
        }

        foreach (int index in Enumerable.Range(0, _network.Events.Count).Where(IsFree))
        {
            soft.AddSoftClause(_costs.PriceOf(_network.Events[index]), !TakesPlace(index));
        }

        _flows.ForEach(each => soft.AddSoftClause(_costs.DropPriceOf(each.Flow), each.Inserted));
    }

    public Timetable Decode(Func<Literal, bool> isTrue) =>
        new([.. _network.Events.Select((_, index) => isTrue(TakesPlace(index)) ? Times.TimeOf(index, isTrue) ?? 0 : (int?)null)]);

    /// <summary>The values of the variables for times, events and optional constraints that stand for a timetable.</summary>
    public List<Literal> LiteralsFor(Timetable timetable)
    {
        Func<Constraint, bool> isDropped = _costs.DroppedBy(timetable);
        return
        [
            .. _takesPlace.Select(each => timetable[each.Key] is null ? !each.Value : each.Value),
            .. _constraints.Where(each => each.IsOptional).Select(each => isDropped(each) ? !Keeps(each) : Keeps(each)),
            .. timetable.Times.SelectMany((time, index) => time is { } given ? Times.LiteralsFor(index, given) : []),
        ];
    }

    /// <summary>Eq. 4.35: a soft unit p(e, k) for each k, which holds the slack to k. As many are false as there are units to pay.</summary>
    private void AddSlack(ISoftClauseSink soft, Constraint constraint)
    {
        Literal tighter = Literal.False;
        bool canBind = TakesPlace(constraint.From) != Literal.False && TakesPlace(constraint.To) != Literal.False;
        for (int k = _costs.FreeSlackOf(constraint); canBind && k < _costs.MostSlackOf(constraint); k++)
        {
            Cancellation.ThrowIfCancellationRequested();
            Literal isWithin = soft.NewVariable();
            Gap beyond = Gap.Outside(constraint.Lower, k, _network.Period);
            Times.Ban(constraint.From, constraint.To, beyond, !isWithin, !TakesPlace(constraint.From), !TakesPlace(constraint.To));
            soft.AddSoftClause(_costs.SlackPriceOf(constraint), isWithin);
            soft.AddClause(!tighter, isWithin);
            tighter = isWithin;
        }
    }

    private IEnumerable<(int From, int To, Literal Kept, Gap Gap)> Gaps() =>
        _constraints
            .Where(each => _costs.MostSlackOf(each) < _network.Period - 1)
            .Select(each => (each.From, each.To, Keeps(each), Gap.Outside(each.Lower, _costs.MostSlackOf(each), _network.Period)));

    /// <summary>Only gaps under the same guard may fuse, and those of a reversed constraint are turned round first.</summary>
    private IEnumerable<(int From, int To, Literal Kept, Gap Gap)> FusedGaps() =>
        Gaps()
            .GroupBy(
                each => (From: Math.Min(each.From, each.To), To: Math.Max(each.From, each.To), each.Kept),
                each => each.From <= each.To ? each.Gap : each.Gap.Reversed(_network.Period))
            .SelectMany(pair => Gap.Fuse(pair, _network.Period).Select(gap => (pair.Key.From, pair.Key.To, pair.Key.Kept, gap)));

    private bool IsFree(int index) => _within?.FreeEvents.Contains(index) ?? true;

    private Literal VariableFor<TKey>(Dictionary<TKey, Literal> known, TKey key)
        where TKey : notnull => known.TryGetValue(key, out Literal literal) ? literal : known[key] = _sink.NewVariable();
}
