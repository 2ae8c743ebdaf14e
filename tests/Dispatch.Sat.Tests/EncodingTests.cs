using Dispatch.Sat.Encodings;

namespace Dispatch.Sat.Tests;

public class EncodingTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(12)]
    [InlineData(1000)]
    [InlineData(1_000_000_000)]
    public void A_totalizer_admits_exactly_the_sums_within_each_tighter_bound(int heaviest)
    {
        var random = new Random(heaviest);
        for (int trial = 0; trial < 25; trial++)
        {
            var solver = new SatSolver();
            Literal[] variables = RandomClauses.NewVariables(solver, 5);
            Term[] terms = [.. RandomClauses.Literals(random, 5, random.Next(9)).Select(literal => new Term(random.Next(heaviest), literal))];
            long SumOf(Func<Literal, bool> isTrue) => terms.Where(term => isTrue(term.Literal)).Sum(term => term.Weight);
            long[] bounds = [.. RandomClauses.Assignments(5).Select(SumOf).SelectMany(sum => new[] { sum, sum - 1 }).Distinct().OrderDescending()];
            bounds = bounds[random.Next(bounds.Length / 2)..];
            var totalizer = new ModuloTotalizer(solver, terms, Math.Max(0, bounds[0]));
            foreach (long bound in bounds)
            {
                totalizer.AddAtMost(bound);
                Assert.All(RandomClauses.Assignments(5), isTrue =>
                    Assert.Equal(SumOf(isTrue) <= bound, solver.Solve(isTrue.AsAssumptions(variables)) == SatResult.Satisfiable));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(11)]
    public void Cardinality_constraints_have_the_binomial_number_of_models(int count)
    {
        Assert.Equal(count, CountModels(count, (solver, variables) => solver.AddExactlyOne(variables)));
        Assert.Equal(count, CountModels(count, (solver, variables) => solver.AddExactlyOnePairwise(variables)));
        Assert.Equal(1 + count + (count * (count - 1) / 2), CountModels(count, (solver, variables) => solver.AddAtMost(2, variables)));
    }

    [Fact]
    public void The_laws_leave_exactly_the_paths_through_every_node()
    {
        const int Nodes = 5;
        int paths = CountModels(Nodes * Nodes, (solver, variables) =>
        {
            var links = new Literal[Nodes, Nodes];
            for (int i = 0; i < variables.Length; i++)
            {
                links[i / Nodes, i % Nodes] = variables[i];
            }

            var laws = new ReachabilityLaws(solver, links, ReachabilityLaws.NewTable(solver, Nodes, (_, target) => target > 0));
            laws.Implication();
            laws.ChainTransition();
            laws.Confluence();
            laws.Ramification();
            laws.Acyclicity();
            laws.Irreflexivity();
            for (int target = 1; target < Nodes; target++)
            {
                solver.AddClause([.. Enumerable.Range(0, Nodes).Select(origin => links[origin, target])]);
            }
        });

        Assert.Equal(4 * 3 * 2, paths);
    }

    private static int CountModels(int variableCount, Action<SatSolver, Literal[]> encode)
    {
        var solver = new SatSolver();
        Literal[] variables = RandomClauses.NewVariables(solver, variableCount);
        encode(solver, variables);
        int models = 0;
        for (; solver.Solve() == SatResult.Satisfiable; models++)
        {
            solver.AddClause([.. variables.Select(variable => solver.ValueOf(variable) ? !variable : variable)]);
        }

        return models;
    }
}
