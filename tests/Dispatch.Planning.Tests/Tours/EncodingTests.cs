using Dispatch.Input;
using Dispatch.Planning.Tours;
using Dispatch.Planning.Tours.Encodings;
using Dispatch.Planning.Tours.Files;
using Dispatch.Sat;

namespace Dispatch.Planning.Tests.Tours;

public sealed class EncodingTests
{
    // There are (n - 1)! C(n - 2, m - 1) plans. In the relative encoding each has m! ways to end at the depot's copies.
    [Theory]
    [InlineData(5, 1, 24, 24)]
    [InlineData(5, 2, 72, 144)]
    [InlineData(5, 3, 72, 432)]
    [InlineData(6, 1, 120, 120)]
    [InlineData(6, 2, 480, 960)]
    [InlineData(6, 3, 720, 4320)]
    public void Each_encoding_has_one_solution_for_each_plan(int cities, int vehicles, int plans, int relative)
    {
        TourMethod[] methods = [TourMethod.Arithmetic, TourMethod.Guide, TourMethod.Acyclic, TourMethod.Relative];

        Assert.Equal([plans, plans, plans, relative], methods.Select(method => CountSolutions(method, cities, vehicles)));
    }

    [Theory]
    [InlineData("Arithmetic")]
    [InlineData("Guide")]
    [InlineData("Acyclic")]
    [InlineData("Relative")]
    [InlineData("Ip")]
    public void Each_method_equals_brute_force(string method)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            int cities = 2 + (seed % 5), vehicles = Math.Min(cities - 1, 1 + (seed % 3));
            TourProblem problem = Instances.Random(cities, seed);
            TourSettings settings =
                new(vehicles) { Method = Enum.Parse<TourMethod>(method), IsPlain = seed < 10, StartsFromEvenSplit = seed % 4 == 0 };

            TourAnswer answer = Instances.Solve(problem, settings);

            Assert.Equal((PlanStatus.Optimal, Instances.BruteForce(problem, vehicles)), (answer.Status, answer.Longest));
        }
    }

    [Fact]
    public void Acyclic_proves_a_row_of_the_papers_first_table()
    {
        TourProblem burma = TsplibFile.Read(Repository.Data("tours/burma14.tsp"));

        TourAnswer answer = Instances.Solve(burma, new(2) { Method = TourMethod.Acyclic });

        Assert.Equal((PlanStatus.Optimal, 2194.0), (answer.Status, answer.Longest));
    }

    // The paper's Table 1 counts the hard clauses of burma14 with a few soft ones.
    [Theory]
    [InlineData("Guide", 1.5e5, 0.02)]
    [InlineData("Acyclic", 1.6e5, 0.03)]
    [InlineData("Relative", 5.4e3, 0.08)]
    public void Sizes_are_the_papers_and_are_known_beforehand(string name, double published, double tolerance)
    {
        (TourMethod method, ClauseCounter counter) = (Enum.Parse<TourMethod>(name), new());

        ITourEncoding.Write(method, counter, 14, 2);

        Assert.Equal(counter.ClauseCount, ModelSize.HardClauses(method, 14, 2));
        Assert.InRange(counter.ClauseCount / published, 1 - tolerance, 1 + tolerance);
    }

    [Fact]
    public void The_size_of_the_arithmetic_encoding_is_not_underestimated()
    {
        ClauseCounter counter = new();

        ITourEncoding.Write(TourMethod.Arithmetic, counter, 14, 2);

        Assert.InRange(ModelSize.HardClauses(TourMethod.Arithmetic, 14, 2) / counter.ClauseCount, 1, 3);
    }

    [Fact]
    public void A_formula_that_would_not_fit_is_refused()
    {
        TourProblem problem = Instances.Random(52, 0);

        ModelSize.RequireFit(problem, new(3) { Method = TourMethod.Relative }, 4L << 30);
        InputException error = Assert.Throws<InputException>(() => ModelSize.RequireFit(problem, new(3) { Method = TourMethod.Guide }, 4L << 30));

        Assert.Contains("--method guide would need", error.Message, StringComparison.Ordinal);
    }

    /// <summary>Counts the models that differ in their arcs, and checks that each visits every stop once.</summary>
    private static int CountSolutions(TourMethod method, int cities, int vehicles)
    {
        SatSolver solver = new();
        ITourEncoding encoding = ITourEncoding.Write(method, solver, cities, vehicles);
        Literal[] arcs =
            encoding is RelativeEncoding relative ? [.. relative.Links.Cast<Literal>()] : [.. encoding.SoftLegs.Select(leg => !leg.Clause[0])];
        int count = 0;
        for (; solver.Solve() == SatResult.Satisfiable; count++)
        {
            Assert.Equal(Enumerable.Range(1, cities - 1), encoding.Decode(solver.ValueOf).SelectMany(tour => tour[1..^1]).Order());
            solver.AddClause([.. arcs.Where(solver.ValueOf).Select(arc => !arc)]);
        }

        return count;
    }
}
