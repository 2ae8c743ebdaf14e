using Dispatch.Input;
using static System.FormattableString;

namespace Dispatch.Planning.Tours;

/// <summary>Estimates what a paper's method would build, before it is built.</summary>
internal static class ModelSize
{
    private const double BytesPerClause = 80;
    private const double BytesPerIntegerVariable = 4000;

    /// <summary>A totalizer's clauses for each term and digit.</summary>
    private const double ClausesPerDigit = 20;

    /// <summary>The solver's clauses are in one array, which cannot pass 8 GB.</summary>
    private const long MostBytes = 16L << 30;

    /// <summary>The hard clauses of an encoding for n cities and m vehicles: exact but for the totalizers of <c>arithmetic</c>.</summary>
    public static double HardClauses(TourMethod method, double n, double m)
    {
        double stops = n - 1, pairs = stops * (n - 2), steps = n - 2;
        double degrees = (2 * m * ExactlyOne(stops)) + (2 * stops * ExactlyOne(m * stops)) + (2 * m * stops * stops);
        return method switch
        {
            TourMethod.Arithmetic => degrees + (pairs * Totalizer((2 * steps) + m, n * n / 2)),
            TourMethod.Guide => degrees + (m * pairs) + (2 * pairs * steps) + (m * stops) + (stops * (ExactlyOne(steps * steps) - 1)),
            TourMethod.Acyclic => degrees + (m * pairs) + (pairs * steps * steps * (steps + 1) / 2),
            _ => (2 * m * ExactlyOne(stops)) + (2 * stops * ExactlyOne(m + steps)) + (m * stops) + (pairs * (1.5 + m + n - 3)),
        };
    }

    /// <exception cref="InputException">The model would take more than <paramref name="bytesFree"/>.</exception>
    public static void RequireFit(TourProblem problem, TourSettings settings, long bytesFree)
    {
        if (settings.Method == TourMethod.Auto)
        {
            return;
        }

        (double n, double m) = (problem.Cities.Count, settings.Vehicles);
        double roughLength = problem.Scale * Enumerable.Range(1, problem.Cities.Count - 1).Sum(stop => problem.Measure(0, stop));
        double terms = settings.Method == TourMethod.Relative ? (n - 1) * (n - 2 + (2 * m)) : n * (n - 1);
        (double count, string parts, double bytesEach) = settings.Method == TourMethod.Ip
            ? (m * terms, "variables", BytesPerIntegerVariable)
            : (HardClauses(settings.Method, n, m) + (m * Totalizer(terms, roughLength)), "clauses", BytesPerClause);
        (double needed, double allowed) = (count * bytesEach / 1e9, Math.Min(bytesFree, MostBytes) / 1e9);
        if (needed > allowed)
        {
            throw new InputException(problem.Source, Invariant(
                $"--method {settings.Method.ToString().ToLowerInvariant()} would need about {count:N0} {parts} and {needed:N1} GB of memory, ")
                + Invariant($"and the limit on this machine is {allowed:N1} GB. Leave out --method to use the default."));
        }
    }

    private static double ExactlyOne(double literals) => 1 + (literals * (literals - 1) / 2);

    private static double Totalizer(double terms, double bound) => terms * ClausesPerDigit * (1 + Math.Log(bound + 1, 6));
}
