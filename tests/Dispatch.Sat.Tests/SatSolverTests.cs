using Dispatch.Sat.Encodings;

namespace Dispatch.Sat.Tests;

public class SatSolverTests
{
    [Fact]
    public void Agrees_with_brute_force_as_clauses_and_assumptions_come()
    {
        var random = new Random(1);
        var solver = new SatSolver();
        for (int trial = 0; trial < 300; trial++)
        {
            solver.Reset();
            int variables = RandomClauses.NewVariables(solver, random.Next(1, 10)).Length;
            List<Func<Literal, bool>> models = [.. RandomClauses.Assignments(variables)];
            List<Literal[]> clauses = [];
            while (models.Count > 0)
            {
                clauses.Add(RandomClauses.Literals(random, variables, random.Next(2, 5)));
                solver.AddClause(clauses[^1]);
                models.RemoveAll(model => !clauses[^1].Any(model));
                Literal[] assumptions = RandomClauses.Literals(random, variables, random.Next(4));

                bool isSatisfiable = solver.Solve(assumptions) == SatResult.Satisfiable;

                Assert.Equal(models.Exists(assumptions.All), isSatisfiable);
                Assert.True(isSatisfiable
                    ? RandomClauses.Satisfies(solver.ValueOf, clauses) && assumptions.All(solver.ValueOf)
                    : solver.Core.All(assumptions.Contains) && !models.Exists(solver.Core.All));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_propagator_acts_as_the_clauses_it_stands_for(bool waitsForFullAssignments)
    {
        var random = new Random(2);
        for (int trial = 0; trial < 100; trial++)
        {
            (SatSolver plain, SatSolver hooked) = (new(), new());
            Literal[] variables = RandomClauses.NewVariables(plain, 25);
            RandomClauses.NewVariables(hooked, 25);
            Literal[][] clauses = [.. Enumerable.Range(0, 105).Select(_ => RandomClauses.Literals(random, 25, 3))];
            Array.ForEach(clauses, clause => plain.AddClause(clause));
            Array.ForEach(clauses[..60], clause => hooked.AddClause(clause));
            hooked.AddPropagator(new ClausePropagator(clauses[60..], waitsForFullAssignments ? variables : []));

            SatResult result = hooked.Solve();

            Assert.Equal(plain.Solve(), result);
            Assert.True(result == SatResult.Unsatisfiable || RandomClauses.Satisfies(hooked.ValueOf, clauses));
        }
    }

    [Fact]
    public void A_budget_or_a_cancellation_ends_a_search_that_can_then_go_on()
    {
        SatSolver solver = Pigeonhole(7);

        Assert.Equal(SatResult.Unknown, solver.Solve(conflictBudget: 50));
        Assert.InRange(solver.Conflicts, 50, 60);
        Assert.Equal(SatResult.Unknown, solver.Solve(cancellation: new CancellationToken(canceled: true)));
        Assert.Equal(SatResult.Unsatisfiable, solver.Solve());
        Assert.Empty(solver.Core);
    }

    [Fact]
    public void Decisions_follow_the_phases_given()
    {
        var solver = new SatSolver();
        Literal[] choice = RandomClauses.NewVariables(solver, 4);
        solver.AddAtMostOne(choice);
        Array.ForEach([!choice[0], !choice[1], choice[2], !choice[3]], solver.SetPhase);

        Assert.Equal(SatResult.Satisfiable, solver.Solve());
        Assert.Equal([false, false, true, false], choice.Select(solver.ValueOf));
    }

    [Fact]
    public void Constants_are_simplified_and_unknown_variables_refused()
    {
        var solver = new SatSolver();
        Literal only = solver.NewVariable();
        solver.AddClause(Literal.True, !only);
        solver.AddClause(Literal.False, only);

        Assert.Equal(1, solver.ClauseCount);
        Assert.True(solver.IsFact(only));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.AddClause(Literal.FromDimacs(2)));
    }

    private static SatSolver Pigeonhole(int holes)
    {
        var solver = new SatSolver();
        Literal[][] pigeons = [.. Enumerable.Range(0, holes + 1).Select(_ => RandomClauses.NewVariables(solver, holes))];
        Array.ForEach(pigeons, pigeon => solver.AddClause(pigeon));
        for (int hole = 0; hole < holes; hole++)
        {
            solver.AddAtMostOnePairwise([.. pigeons.Select(pigeon => pigeon[hole])]);
        }

        return solver;
    }

    private sealed class ClausePropagator(Literal[][] clauses, Literal[] awaited) : IPropagator
    {
        public void Propagate(Inference inference)
        {
            foreach (Literal[] clause in awaited.Any(inference.IsUnassigned) ? [] : clauses)
            {
                Literal[] open = [.. clause.Where(literal => !inference.IsFalse(literal))];
                if (open.Length <= 1)
                {
                    inference.Imply(open.FirstOrDefault(), [.. clause.Except(open).Select(literal => !literal)]);
                }
            }
        }
    }
}
