using Dispatch.Input;
using Dispatch.Planning.Rebalancing;
using Dispatch.Planning.Rebalancing.Files;
using Dispatch.Planning.Rebalancing.Mip;

namespace Dispatch.Planning.Tests.Rebalancing;

public sealed class SolverTests
{
    private static readonly (RebalancingProblem Problem, long? Optimum)[] Cases =
        [.. Enumerable.Range(0, 400).Select(seed => Problems.Random(seed)).Select(problem => (problem, Problems.BruteForce(problem)))];

    [Fact]
    public void The_random_cases_hold_waiting_mixed_trucks_and_hidden_infeasibility()
    {
        CheckedPlan[] plans = [.. Cases.Where(@case => @case.Optimum is not null)
            .Select(@case => RebalancingChecker.Check(@case.Problem, Problems.Solve(@case.Problem, RebalancingMethod.Auto).Plan!))];

        Assert.InRange(plans.Count(plan => plan.Sheets.SelectMany(sheet => sheet.Lines).Any(line => line.Start > line.Arrival)), 100, 400);
        Assert.InRange(plans.Count(plan => plan.Sheets.DistinctBy(sheet => sheet.Route.Type).Count() > 1), 30, 400);
        Assert.InRange(Cases.Count(@case => @case.Optimum is null && UnservableStation.FindAll(@case.Problem).Count == 0), 15, 400);
    }

    [Theory]
    [InlineData("Cp", "Full", 400)]
    [InlineData("Cp", "Bounds", 400)]
    [InlineData("Cp", "None", 400)]
    [InlineData("Mip", "Full", 100)]
    [InlineData("Auto", "Full", 400)]
    public void Each_method_proves_what_brute_force_finds(string method, string reservoir, int count) => Assert.All(Cases[..count], @case =>
    {
        RebalancingAnswer answer = Problems.Solve(@case.Problem, Enum.Parse<RebalancingMethod>(method), Enum.Parse<ReservoirVariant>(reservoir));

        Assert.Equal((@case.Optimum is null ? PlanStatus.Infeasible : PlanStatus.Optimal, @case.Optimum), (answer.Status, answer.Plan?.Cost));
    });

    [Fact]
    public void The_search_alone_finds_what_brute_force_finds() => Assert.All(
        Cases[200..].Where(@case => @case.Optimum is not null),
        @case => Assert.Equal(@case.Optimum, Problems.Search(@case.Problem, rounds: 6, @case.Optimum!.Value)?.Cost));

    [Fact]
    public void The_mip_improves_on_a_plan_that_is_not_the_best() => Assert.All(Cases[..50].Where(@case => @case.Optimum is not null), @case =>
    {
        using SearchLimit limit = new(TimeSpan.FromHours(1));
        RebalancingAnswer answer = MipSearch.Solve(@case.Problem, Problems.Search(@case.Problem, rounds: 0), limit);

        Assert.Equal((PlanStatus.Optimal, @case.Optimum), (answer.Status, answer.Plan?.Cost));
    });

    [Fact]
    public void The_models_agree_past_the_reach_of_brute_force() => Assert.All(Enumerable.Range(1000, 12), seed =>
    {
        RebalancingProblem problem = Problems.Random(seed, mostStations: 9);
        long? optimum = Problems.Solve(problem, RebalancingMethod.Mip).Plan?.Cost;

        Assert.Equal(optimum, Problems.Solve(problem, RebalancingMethod.Auto).Plan?.Cost);
        Assert.All(Enum.GetValues<ReservoirVariant>(),
            variant => Assert.Equal(optimum, Problems.Solve(problem, RebalancingMethod.Cp, variant).Plan?.Cost));
    });

    [Theory]
    [InlineData(3, 20)]
    [InlineData(4, null)]
    public void Trucks_that_cannot_run_out_drive_as_many_routes_as_needed(int surplus, int? cost)
    {
        RebalancingProblem problem =
            new(Problems.OneTruck(3, [.. Enumerable.Repeat(surplus, 10)]).Stations, [new TruckType("truck", 3)], (_, _) => 1);

        Assert.Equal(cost, Problems.Solve(problem, RebalancingMethod.Auto).Plan?.Cost);
    }

    [Theory]
    [InlineData("3Bari10", 20600)]
    [InlineData("29Brescia11", 35200)]
    public void The_search_reaches_published_optima(string name, long optimum) =>
        Assert.Equal(optimum,
            Problems.Search(RebalancingInput.Read(Repository.Data($"rebalancing/dellamico/{name}.json")).Problem, rounds: 8, optimum)?.Cost);

    [Theory]
    [InlineData("Auto", true)]
    [InlineData("Cp", false)]
    [InlineData("Mip", false)]
    public void An_interrupted_method_claims_no_proof(string method, bool hasPlan)
    {
        using SearchLimit limit = new(TimeSpan.FromHours(1), new CancellationToken(canceled: true));
        RebalancingAnswer answer =
            RebalancingSolver.Solve(Problems.OneTruck(9, 1, -1, 2, -2), new() { Method = Enum.Parse<RebalancingMethod>(method) }, limit);

        Assert.Equal(hasPlan ? PlanStatus.Feasible : PlanStatus.Unknown, answer.Status);
    }

    [Fact]
    public void A_model_that_would_be_too_large_is_refused()
    {
        RebalancingProblem problem = Problems.OneTruck(9, [.. Enumerable.Repeat(1, 400)]);

        Assert.Throws<InputException>(() => Problems.Solve(problem, RebalancingMethod.Cp));
        Assert.Throws<InputException>(() => Problems.Solve(problem, RebalancingMethod.Mip));
    }

    [Fact]
    public void A_clique_cut_forbids_three_stations_that_overfill_a_truck()
    {
        RebalancingProblem problem = Problems.OneTruck(10, 4, 4, 4, -4);
        CutFinder finder = new(problem, [.. Arc.AllOf(problem)]);

        Assert.Contains(finder.Cliques(new() { [new(1, 2, 0)] = 0.6, [new(2, 3, 0)] = 0.6 }),
            cut => cut.Arcs.ToHashSet().SetEquals([new(1, 2, 0), new(2, 3, 0)]));
        Assert.Empty(finder.Cliques(new() { [new(1, 2, 0)] = 1, [new(2, 4, 0)] = 1 }));
    }

    [Fact]
    public void The_checker_names_each_broken_rule()
    {
        RebalancingProblem problem = new(
            [new("depot", 0) { Closes = 9 }, new("A", 4) { Closes = 4 }, new("B", -3), new("C", 1)],
            [new TruckType("van", 5, Count: 1)],
            (from, to) => (from, to) == (0, 2) ? RebalancingProblem.NoRoad : 5);

        Assert.Equal(
            [
                "Truck 1 is late at A.", "Truck 1 leaves A with 6 bikes.", "Truck 1 is late at depot.",
                "Truck 2 has no road to B.", "Truck 2 leaves B with -1 bikes.", "Truck 2 is late at depot.",
                "C is visited 0 times.", "2 trucks of the type van are too many.", "The cost is 10000016, not 7.",
            ],
            RebalancingChecker.Check(problem, new RebalancingPlan([new(0, 2, [1]), new(0, 2, [2])], 7)).Violations);
    }
}
