using Dispatch.Planning.Rebalancing;
using Dispatch.Planning.Rebalancing.Cp;
using Dispatch.Planning.Rebalancing.Mip;
using Dispatch.Sat;

namespace Dispatch.Planning.Tests.Rebalancing;

/// <summary>A case for each formula of the paper that is unsound as printed, and for each inference of the reservoir constraint.</summary>
public sealed class PaperCounterExampleTests
{
    [Fact]
    public void Eq_11_bounds_the_load_on_the_way_home_too() => AssertOptimum(null, Problems.OneTruck(10, 4, 4, 4));

    [Fact]
    public void Eq_16_keeps_a_route_that_waits()
    {
        RebalancingProblem problem = Timed((_, _) => 1, (1, 2), (1, 10), (8, 9));
        Timeline line = Timeline.OfClock(problem);

        // The route 1, 2, 3 serves at 1, 2 and 8. With x23 = 1, the row of the arc (3, 2) is C2 >= C3 + t - M + lifting.
        long printed = line.BigM(3, 2) - 1 - Math.Max(1, line.Opens[3] - line.Closes[2]);
        Assert.False(2 >= 8 + 1 - line.BigM(3, 2) + printed);
        Assert.True(2 >= 8 + 1 - line.BigM(3, 2) + line.Lifting(3, 2));
        AssertOptimum(4, problem);
    }

    [Fact]
    public void Eq_4_does_not_put_a_delivery_before_a_collection_that_fits()
    {
        // -8, +5, -3 fits a truck of 10 that starts with 8.
        Reservoirs truck = new(10, -8, 5, -3);

        Assert.Empty(truck.Infer([truck.Has(1), truck.Has(2), truck.Has(3), truck.Before(1, 2)], truck.Before(3, 2)));
    }

    [Fact]
    public void A_dead_end_at_an_optional_event_only_makes_it_absent()
    {
        // Both deliveries come before 4, and the collection after it. The truck can do -4, +4, -4 without it.
        Reservoirs truck = new(6, -4, -4, 4, -1);

        Assert.Single(truck.Infer([truck.Has(1), truck.Has(2), truck.Before(1, 4), truck.Before(2, 4), truck.Before(4, 3)], !truck.Has(4)));
    }

    [Fact]
    public void The_start_load_is_a_producer() => AssertOptimum(2, Problems.OneTruck(5, -5));

    [Fact]
    public void A_producer_that_must_come_first_need_not_be_present()
    {
        // -4, z, -4, x is feasible without y, the fourth station, which is ordered before z, the fifth.
        Reservoirs truck = new(6, -4, -4, -2, 4, 4);
        Literal[] known = [truck.Has(1), truck.Has(2), truck.Has(3), truck.Before(1, 3), truck.Before(2, 3), truck.Before(4, 5)];

        Assert.Equal([truck.Before(4, 3)], truck.Infer(known, truck.Before(4, 3), truck.Has(4)));
    }

    [Fact]
    public void A_drive_binds_only_direct_successors() =>
        AssertOptimum(4, Timed((from, to) => to == (from + 1) % 4 ? 1 : 50, (0, 1), (0, 2), (0, 3)));

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_only_producer_is_present_and_comes_first_but_bounds_alone_do_not_say_so(int sign)
    {
        Reservoirs truck = new(6, -4 * sign, -4 * sign, 3 * sign);
        Literal[] known = [truck.Has(1), truck.Has(2), truck.Before(1, 2)];

        Assert.Equal(2, truck.Infer(known, truck.Has(3), truck.Before(3, 2)).Length);
        Assert.Empty(truck.Infer(known, findsPrecedences: false, truck.Has(3), truck.Before(3, 2)));
    }

    [Fact]
    public void Levels_bound_the_start_load()
    {
        Reservoirs truck = new(6, -4, 3);

        Assert.Equal([truck.StartsWith(4)], truck.Infer([truck.Has(1), truck.Before(1, 2)], truck.StartsWith(4), truck.StartsWith(5)));
    }

    private static RebalancingProblem Timed(Func<int, int, int> drive, params (int Opens, int Closes)[] windows) => new(
        [new Station("depot", 0), .. windows.Select(window => new Station("station", 1) { Opens = window.Opens, Closes = window.Closes })],
        [new TruckType("truck", 10, Count: 1)],
        drive);

    private static void AssertOptimum(long? optimum, RebalancingProblem problem)
    {
        Assert.Equal(optimum, Problems.Solve(problem, RebalancingMethod.Mip).Plan?.Cost);
        Assert.All(Enum.GetValues<ReservoirVariant>(),
            variant => Assert.Equal(optimum, Problems.Solve(problem, RebalancingMethod.Cp, variant).Plan?.Cost));
    }

    /// <summary>The reservoir constraint of one truck whose visits are all optional, with none of the model's clauses.</summary>
    private sealed class Reservoirs
    {
        private readonly Formula _variables = new();
        private readonly CpModel _model;

        public Reservoirs(int capacity, params int[] surpluses) => _model = new CpModel(Problems.OneTruck(capacity, surpluses), _variables);

        public Literal Has(int station) => _model.Trucks[0].Visits[station];

        public Literal Before(int a, int b) => _model.Before[a, b];

        public Literal StartsWith(int atLeast) => _model.Trucks[0].StartsWithAtLeast[atLeast];

        public Literal[] Infer(Literal[] known, params Literal[] asked) => Infer(known, findsPrecedences: true, asked);

        /// <summary>Those of the asked literals that follow without search. There must be no dead end.</summary>
        public Literal[] Infer(Literal[] known, bool findsPrecedences, params Literal[] asked)
        {
            SatSolver solver = new();
            while (solver.VariableCount < _variables.VariableCount)
            {
                solver.NewVariable();
            }

            Array.ForEach(known, literal => solver.AddClause(literal));
            solver.AddPropagator(new ReservoirPropagator(_model, solver.VariableCount, findsPrecedences));
            Assert.Equal(SatResult.Unknown, solver.Solve(conflictBudget: 0));
            return Array.FindAll(asked, solver.IsFact);
        }
    }
}
