using Dispatch.Planning.Timetables;
using Dispatch.Planning.Timetables.Encodings;
using Dispatch.Sat;
using Dispatch.Sat.MaxSat;

namespace Dispatch.Planning.Tests.Timetables;

/// <summary>The examples of Großmann's thesis, by their numbers there. Events and arcs count from 0 here, and from 1 there.</summary>
public class WorkedExampleTests
{
    private static readonly PeriodicNetwork Triangle = Networks.Of(10, 3, (0, 1, 3, 5), (1, 2, 2, 2), (2, 0, 2, 4));

    [Theory]
    [InlineData(false, 2, new[] { "000" })]
    [InlineData(true, 1, new[] { "101", "111" })]
    public void Example_2_25_weighted_clauses(bool isSoft, long cost, string[] optima)
    {
        MaxSatSolver solver = new(new SatSolver());
        (Literal p, Literal q, Literal r) = (solver.NewVariable(), solver.NewVariable(), solver.NewVariable());
        solver.AddSoftClause(4, p, !r);
        solver.AddSoftClause(3, !q, r);
        solver.AddSoftClause(2, q, r);
        solver.AddSoftClause(1, !p);
        solver.AddClause(!p, isSoft ? Literal.True : Literal.False);

        MaxSatResult result = solver.Solve();

        Assert.Equal((MaxSatStatus.Optimal, cost), (result.Status, result.Cost));
        Assert.Contains(string.Concat(new[] { p, q, r }.Select(each => result.ValueOf(each) ? '1' : '0')), optima);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(3, true)]
    [InlineData(14, true)]
    [InlineData(6, false)]
    [InlineData(15, false)]
    public void Example_2_28_an_interval_modulo_ten(int difference, bool isInside) =>
        AssertAllowed(isInside, Networks.Of(10, 2, (0, 1, 2, 4)), 0, difference % 10);

    [Fact]
    public void Example_2_33_a_constraint_holds_across_the_end_of_the_period()
    {
        AssertAllowed(true, Networks.Of(10, 2, (0, 1, 3, 5)), 1, 5);
        AssertAllowed(true, Networks.Of(10, 2, (0, 1, 3, 5)), 9, 2);
    }

    [Fact]
    public void Example_2_35_twenty_timetables_of_equal_slack()
    {
        PeriodicNetwork weighted = Triangle.WithEach((each, _) => each with { Weight = 1 });

        AssertAllowed(true, Triangle, 1, 5, 7);
        Assert.Equal(
            Enumerable.Repeat(3m, 20),
            Networks.Models(weighted, EncodingStyle.Base).Select(each => TimetableChecker.Check(weighted, each).Objective));
    }

    [Fact]
    public void Example_2_39_the_least_true_bound_is_the_value()
    {
        OrderEncoding times = new(new ClauseCounter(), eventCount: 1, period: 5);
        Literal[] atMost = times.Declare(0);

        // The example's domain is 1 to 5.
        Assert.Equal(4, 1 + times.TimeOf(0, literal => 1 + Array.IndexOf(atMost, literal) >= 4));
    }

    [Fact]
    public void Examples_2_41_and_2_42_rectangles()
    {
        Rectangle[] rectangles = Gap.Outside(lower: 3, span: 2, period: 10).Rectangles(10);
        PeriodicNetwork network = Networks.Of(10, 2, (0, 1, 3, 5));

        Assert.Equal(new Gap(6, 7), Gap.Outside(3, 2, 10));
        Assert.Contains(new Rectangle(4, 7, 3, 6), rectangles);
        Assert.Equal(18, ClausesOf(network, EncodingStyle.Base).Count);
        Assert.Equal(100 - 70, Networks.Models(network, EncodingStyle.Base).Count);

        // q(i, k) is variable k + 1, and q(j, k) is k + 10.
        Assert.Contains("-16 -8 4 12", ClausesOf(network, EncodingStyle.Base));
    }

    [Fact]
    public void Example_2_48_gaps_that_stay_apart()
    {
        PeriodicNetwork network = Networks.Of(10, 2, (0, 1, 7, 12), (0, 1, 1, 8));

        Assert.Equal([new Gap(3, 4), new Gap(9, 2)], Gap.Fuse([Gap.Outside(7, 5, 10), Gap.Outside(1, 7, 10)], 10));
        Assert.Equal([1, 2, 7, 8], Differences(network));
        Assert.Equal(13 + 11, ClausesOf(network, EncodingStyle.Base).Count);
        Assert.Equal(ClausesOf(network, EncodingStyle.Base), ClausesOf(network, EncodingStyle.Advanced));
    }

    [Fact]
    public void Example_2_49_gaps_that_fuse()
    {
        PeriodicNetwork network = Networks.Of(10, 2, (0, 1, 0, 6), (0, 1, 1, 8), (0, 1, 5, 12));

        Assert.Equal([1, 2, 5, 6], Differences(network));
        Assert.Equal((12 + 11 + 11, 24), (ClausesOf(network, EncodingStyle.Base).Count, ClausesOf(network, EncodingStyle.Advanced).Count));
    }

    [Fact]
    public void Examples_3_2_and_3_4_optional_parts()
    {
        PeriodicNetwork network = Triangle.WithOptional(0, 1).WithEach((each, index) => each with { IsOptional = index == 2 });
        (SatSolver solver, NetworkEncoder encoder) = Networks.Encode(network);
        Literal third = encoder.Keeps(network.Constraints[2]);
        SatResult With(Literal literal, params int?[] times) =>
            solver.Solve([literal, .. encoder.LiteralsFor(new Timetable(times)).Where(each => each.Variable != third.Variable)]);

        Assert.Equal(SatResult.Satisfiable, With(third, 1, 5, 7));
        Assert.Equal(SatResult.Satisfiable, With(!third, 7, null, 2));
        Assert.Equal(SatResult.Unsatisfiable, With(third, 7, null, 2));
    }

    [Fact]
    public void Examples_3_8_to_3_12_paths()
    {
        PeriodicNetwork network = Networks.Of(2, 7).WithFlow(0, (1, 3), (1, 4), (2, 5), (3, 4), (3, 5), (4, 6), (5, 6));

        Assert.Equal(["146", "157", "26", "37"], Paths(network));
        AssertAllowed(true, network, 0, null, null, 0, null, 0, null);
        AssertAllowed(false, network, null, null, null, null, 0, null, 0);
        AssertAllowed(false, network, 0, null, null, 0, null, null, 0);
    }

    [Fact]
    public void Examples_3_16_to_3_23_a_flow_with_times()
    {
        PeriodicNetwork network =
            Networks.Of(10, 6, (1, 2, 2, 2), (2, 5, 1, 5), (5, 4, 1, 3)).WithFlow(0, (1, 3), (2, 3), (3, 4), (3, 6), (4, 5));

        AssertAllowed(true, network, null, 0, 2, null, 6, 5);
        Assert.Equal([1, 2, 4], TimetableChecker.Check(network, new Timetable([null, 0, 2, null, 6, 5])).Paths[0].Arcs.Select(arc => arc.Event));
    }

    [Fact]
    public void Examples_3_35_to_3_38_the_clauses_of_a_flow()
    {
        PeriodicNetwork network = Networks.Of(2, 9).WithFlow(0, (1, 3), (1, 4), (2, 5), (3, 6), (4, 6), (4, 7), (5, 7), (6, 8), (7, 8));
        Formula formula = new();
        formula.AddPath(network.Flows[0], index => Literal.FromDimacs(index + 1), Literal.True);

        Assert.Equal(
            "1 2 3,-2 -1,-3 -1,-3 -2,8 9,-9 -8,-5 -4,-7 -6,-6 -5,-1 4,-2 5 6,-3 7,-4 8,-5 8,-6 9,-7 9".Split(',').Order(StringComparer.Ordinal),
            Spelled(formula, skipped: 0).Distinct());
        Assert.Equal(["148", "258", "269", "379"], Paths(network));
    }

    [Fact]
    public void Examples_3_42_to_3_44_two_trains_choose_routes()
    {
        PeriodicNetwork network = Networks.Of(60, 8, (0, 1, 16, 18), (1, 6, 7, 7), (1, 5, 3, 57), (4, 5, 12, 12), (5, 7, 4, 6))
            .WithFlow(0, (1, 2), (2, 3), (2, 3), (2, 3))
            .WithFlow(4, (4, 2), (2, 5));

        AssertAllowed(true, network, 0, 17, null, null, 20, 32, 24, 38);
        AssertAllowed(false, network, 0, 17, 17, null, 20, 32, 24, 38);
    }

    [Fact]
    public void Examples_4_1_to_4_5_most_constraints()
    {
        PeriodicNetwork ring = Networks.Of(10, 4, (0, 1, 1, 1), (1, 2, 1, 1), (2, 3, 1, 1), (3, 0, 1, 1))
            .WithEach((each, index) => each with { IsOptional = index < 3, Priority = index + 1 })
            .For(Objective.Constraints);
        Timetable best = Networks.Solve(ring).Timetable!;

        Assert.Equal(3, TimetableChecker.Check(ring, new Timetable([1, 2, 3, 0])).Objective);
        Assert.Equal(5, TimetableChecker.Check(ring, new Timetable([3, 0, 1, 2])).Objective);
        Assert.Equal([ring.Constraints[0]], TimetableChecker.Check(ring, best).Dropped);
        Assert.Equal(1, new CostModel(ring).CostOf(best));
        Assert.Equal(10, Networks.ValidTimetables(ring).Count(each => TimetableChecker.Check(ring, each).Objective == 5));
    }

    /// <summary>Asks both the checker and the clauses.</summary>
    private static void AssertAllowed(bool expected, PeriodicNetwork network, params int?[] times)
    {
        (SatSolver solver, NetworkEncoder encoder) = Networks.Encode(network);
        Assert.Equal(expected, TimetableChecker.Check(network, new Timetable(times)).IsValid);
        Assert.Equal(expected, solver.Solve([.. encoder.LiteralsFor(new Timetable(times))]) == SatResult.Satisfiable);
    }

    private static IEnumerable<int> Differences(PeriodicNetwork network) =>
        Networks.Models(network, EncodingStyle.Advanced).Select(each => network.Wrap(each[1]!.Value - each[0]!.Value)).Distinct().Order();

    private static IEnumerable<string> Paths(PeriodicNetwork network) =>
        Networks.Models(network, EncodingStyle.Base)
            .Select(model => string.Concat(model.Times.Index().Where(each => each.Item is not null).Select(each => each.Index + 1)))
            .Distinct()
            .Order(StringComparer.Ordinal);

    /// <summary>The clauses of the constraints, which follow those that order each event's variables.</summary>
    private static List<string> ClausesOf(PeriodicNetwork network, EncodingStyle style) =>
        Spelled(WholeFormula.Of(network, style, withObjective: false), skipped: network.Events.Count * (network.Period - 2));

    private static List<string> Spelled(Formula formula, int skipped) =>
    [
        .. Enumerable.Range(0, formula.Count).Skip(skipped)
            .Select(index => string.Join(' ', formula[index].ToArray().Select(literal => literal.ToDimacs()).Order()))
            .Order(StringComparer.Ordinal),
    ];
}
