using Dispatch.Model;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests.Tours;

/// <summary>Small instances, and their optima the slow way.</summary>
internal static class Instances
{
    /// <summary>Legs from 0 to 29 with no triangle inequality; the same both ways for an even seed.</summary>
    public static TourProblem Random(int cities, int seed)
    {
        SeededRandom random = new(seed, "legs");
        int[] legs = [.. Enumerable.Range(0, cities * cities).Select(_ => random.Next(30))];
        return Of(cities, (a, b) => legs[seed % 2 == 0 ? (Math.Min(a, b) * cities) + Math.Max(a, b) : (a * cities) + b]);
    }

    public static TourProblem Of(int cities, Func<int, int, double> measure) =>
        new("test", [.. Enumerable.Range(1, cities).Select(number => new City(number))], measure);

    /// <summary>Tries every order of the stops and every way to cut it into tours.</summary>
    public static double BruteForce(TourProblem problem, int vehicles)
    {
        double Best(int at, double length, int[] left, int spare) => left.Length == 0
            ? (spare == 0 && at != 0 ? length + problem.Measure(at, 0) : double.PositiveInfinity)
            : left.Select(next => Best(next, length + problem.Measure(at, next), [.. left.Where(stop => stop != next)], spare))
                .Append(at != 0 && spare > 0 ? Math.Max(length + problem.Measure(at, 0), Best(0, 0, left, spare - 1)) : double.PositiveInfinity)
                .Min();
        return Best(0, 0, [.. Enumerable.Range(1, problem.Cities.Count - 1)], vehicles - 1);
    }

    public static SearchLimit NoLimit() => new(TimeSpan.FromMinutes(10));

    /// <summary>Solves and checks.</summary>
    public static TourAnswer Solve(TourProblem problem, TourSettings settings)
    {
        using SearchLimit limit = NoLimit();
        TourAnswer answer = TourSolver.Solve(problem, settings with { Threads = 1 }, limit);
        TourChecker.Check(problem, settings.Vehicles, answer);
        return answer;
    }
}
