using Dispatch.Planning.Timetables;
using Dispatch.Planning.Timetables.Encodings;
using Dispatch.Planning.Timetables.Solving;
using Dispatch.Sat;

namespace Dispatch.Planning.Tests.Timetables;

/// <summary>Small networks, and the slow ways to answer questions about them.</summary>
internal static class Networks
{
    public static PeriodicNetwork Of(int period, int events, params (int From, int To, int Lower, int Upper)[] constraints) => new(
        period,
        [.. Enumerable.Range(0, events).Select(index => new PeriodicEvent($"n{index}"))],
        [.. constraints.Select((each, index) => new Constraint($"e{index}", each.From, each.To, each.Lower, each.Upper))]);

    public static PeriodicNetwork WithOptional(this PeriodicNetwork network, params int[] events) =>
        network with { Events = [.. network.Events.Select((each, index) => each with { IsOptional = each.IsOptional || events.Contains(index) })] };

    public static PeriodicNetwork WithEach(this PeriodicNetwork network, Func<Constraint, int, Constraint> change) =>
        network with { Constraints = [.. network.Constraints.Select(change)] };

    /// <summary>Adds a flow whose arcs are tied to the events from <paramref name="firstEvent"/> on.</summary>
    public static PeriodicNetwork WithFlow(this PeriodicNetwork network, int firstEvent, params (int From, int To)[] arcs)
    {
        FlowGraph flow =
            new($"f{network.Flows.Count}", [.. arcs.Select((arc, place) => new FlowArc($"{arc.From}", $"{arc.To}", firstEvent + place))]);
        return network.WithOptional([.. flow.Arcs.Select(arc => arc.Event)]) with { Flows = [.. network.Flows, flow] };
    }

    /// <summary>
    /// Up to five events, with wrapped intervals, loops, parallel and reversed constraints and, if asked, every kind of choice.
    /// </summary>
    public static PeriodicNetwork Random(int seed, bool withChoices)
    {
        Random random = new(seed);
        (int period, int events) = (random.Next(2, 6), random.Next(2, withChoices ? 6 : 5));
        PeriodicNetwork network =
            Of(period, events, [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => RandomBounds(random, events, period))])
            .WithEach((each, _) => each with { Weight = random.Next(4) * 0.75m, Relaxable = random.Next(3) });
        network = network with
        {
            Events = [.. network.Events.Select(each =>
                each with { FixedTime = random.Next(6) == 0 ? random.Next(period) : null, Cost = random.Next(4) })],
        };
        return withChoices ? WithChoices(network, random) : network;
    }

    public static IEnumerable<Timetable> ValidTimetables(PeriodicNetwork network) =>
        network.Events
            .Aggregate(
                (IEnumerable<int?[]>)[[]],
                (starts, next) =>
                    from start in starts
                    from time in Enumerable.Range(0, network.Period + (next.IsOptional ? 1 : 0))
                    select (int?[])[.. start, time < network.Period ? time : null])
            .Select(times => new Timetable(times))
            .Where(timetable => TimetableChecker.Check(network, timetable).IsValid);

    /// <summary>The timetables that the clauses allow, found by banning each in turn.</summary>
    public static List<Timetable> Models(PeriodicNetwork network, EncodingStyle style)
    {
        (SatSolver solver, NetworkEncoder encoder) = Encode(network, style);
        List<Timetable> models = [];
        while (solver.Solve() == SatResult.Satisfiable)
        {
            models.Add(encoder.Decode(solver.ValueOf));
            solver.AddClause([.. models[^1].Times.SelectMany(IEnumerable<Literal> (time, index) => time is { } given
                ? [!encoder.TakesPlace(index), !encoder.Times.AtMost(index, given), encoder.Times.AtMost(index, given - 1)]
                : [encoder.TakesPlace(index)])]);
        }

        return models;
    }

    public static (SatSolver Solver, NetworkEncoder Encoder) Encode(PeriodicNetwork network, EncodingStyle style = EncodingStyle.Base)
    {
        SatSolver solver = new();
        NetworkEncoder encoder = new(network, new CostModel(network), solver);
        Enumerable.Range(0, network.Events.Count).ToList().ForEach(index => encoder.Times.Declare(index));
        encoder.AddRules(style);
        return (solver, encoder);
    }

    /// <summary>With a limit that no test reaches: these networks end by proof.</summary>
    public static TimetableAnswer Solve(PeriodicNetwork network, TimetableMethod method = TimetableMethod.Auto, int threads = 1)
    {
        using SearchLimit limit = new(TimeSpan.FromMinutes(10));
        return TimetableSolver.Solve(network, new TimetableSettings { Method = method, Threads = threads }, limit);
    }

    public static string Spelled(Timetable timetable) => string.Join(' ', timetable.Times.Select(time => time is null ? "-" : $"{time}"));

    private static (int, int, int, int) RandomBounds(Random random, int events, int period)
    {
        int lower = random.Next(-period, 2 * period);
        return (random.Next(events), random.Next(events), lower, lower + random.Next(period + 1));
    }

    private static PeriodicNetwork WithChoices(PeriodicNetwork network, Random random)
    {
        (int, int) RandomArc() => random.Next(3) is var from ? (from, random.Next(from + 1, 4)) : default;
        for (int first = random.Next(2); first < network.Events.Count && random.Next(4) > 0;)
        {
            int arcs = random.Next(1, network.Events.Count - first + 1);
            network = network.WithFlow(first, [.. Enumerable.Range(0, arcs).Select(_ => RandomArc())]);
            first += arcs;
        }

        return network
            .WithOptional(random.Next(2 * network.Events.Count))
            .WithEach((each, _) => random.Next(3) > 0 ? each
                : each with { IsOptional = true, Weight = 0, Relaxable = 0, Priority = random.Next(1, 4), Group = random.Next(2) == 0 ? "g" : null })
            with
        {
            Flows = [.. network.Flows.Select(flow => flow with { IsOptional = random.Next(2) == 0, Priority = random.Next(1, 4) })],
        };
    }
}
