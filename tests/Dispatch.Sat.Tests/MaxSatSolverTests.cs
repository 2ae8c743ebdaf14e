using Dispatch.Sat.MaxSat;

namespace Dispatch.Sat.Tests;

public class MaxSatSolverTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Finds_the_optimum_of_brute_force_under_changing_assumptions(int groups)
    {
        var random = new Random(groups);
        for (int trial = 0; trial < 100; trial++)
        {
            var solver = new MaxSatSolver(new SatSolver());
            RandomClauses.NewVariables(solver, 7);
            Literal[][] hard = [.. Enumerable.Range(0, random.Next(25)).Select(_ => RandomClauses.Literals(random, 7, 3))];
            (int Group, int Weight, Literal[] Clause)[] soft =
                [.. Enumerable.Range(0, 15).Select(_ => (random.Next(groups), random.Next(100), RandomClauses.Literals(random, 7, random.Next(3))))];
            Array.ForEach(hard, clause => solver.AddClause(clause));
            Array.ForEach(soft, entry => solver.AddGroupedSoftClause(entry.Group, entry.Weight, entry.Clause));
            long? CostOf(Func<Literal, bool> isTrue) =>
                soft.GroupBy(entry => entry.Group).Max(group => group.Sum(entry => entry.Clause.Any(isTrue) ? 0 : entry.Weight));

            for (int assumed = 2; assumed >= 0; assumed--)
            {
                Literal[] assumptions = RandomClauses.Literals(random, 7, assumed);
                long? optimum = RandomClauses.Assignments(7).Where(isTrue => isTrue.Satisfies(hard) && assumptions.All(isTrue)).Min(CostOf);

                MaxSatResult result = solver.Solve(new MaxSatSearch { Assumptions = assumptions, Start = RandomClauses.Literals(random, 7, 3) });

                Assert.Equal((optimum is null ? MaxSatStatus.Infeasible : MaxSatStatus.Optimal, optimum ?? 0), (result.Status, result.Cost));
                Assert.True(!result.HasModel || (CostOf(result.ValueOf) == optimum && RandomClauses.Satisfies(result.ValueOf, hard)));
            }
        }
    }

    [Fact]
    public void A_search_cut_short_keeps_its_start()
    {
        (MaxSatSolver solver, Literal[] options) = PickOneOf(5, 3, 9);

        MaxSatResult result = solver.Solve(new MaxSatSearch { Start = [!options[0], !options[1]], ConflictBudget = 1 });

        Assert.Equal((MaxSatStatus.Feasible, 9), (result.Status, result.Cost));
    }

    [Fact]
    public void A_refused_model_is_never_the_answer()
    {
        (MaxSatSolver solver, Literal[] options) = PickOneOf(5, 3, 9);
        bool Accept(SatSolver model)
        {
            model.AddClause(!options[1]);
            return !model.ValueOf(options[1]);
        }

        MaxSatResult result = solver.Solve(new MaxSatSearch { Start = [!options[0], !options[2]], Accept = Accept });

        Assert.Equal((MaxSatStatus.Optimal, 5), (result.Status, result.Cost));
    }

    [Fact]
    public void Nothing_is_found_below_the_optimum() =>
        Assert.Equal(MaxSatStatus.Infeasible, PickOneOf(5, 3, 9).Solver.Solve(new MaxSatSearch { CostBelow = 3 }).Status);

    private static (MaxSatSolver Solver, Literal[] Options) PickOneOf(params long[] prices)
    {
        var solver = new MaxSatSolver(new SatSolver());
        Literal[] options = RandomClauses.NewVariables(solver, prices.Length);
        solver.AddClause(options);
        for (int i = 0; i < prices.Length; i++)
        {
            solver.AddSoftClause(prices[i], !options[i]);
        }

        return (solver, options);
    }
}
