namespace Dispatch.Planning.Timetables;

/// <summary>The largest inputs that are taken. They keep sums within their types, and memory within a few gigabytes.</summary>
internal static class NetworkLimits
{
    /// <summary>A week in minutes; two hours in seconds fit too.</summary>
    public const int LongestPeriod = 10_080;

    public const int MostEvents = 500_000;
    public const int MostConstraints = 2_000_000;
    public const long MostConstraintsTimesPeriod = 500_000_000;
    public const int LargestBound = 1_000_000_000;
    public const int LargestWeight = 1_000_000_000;
    public const int WeightDecimals = 6;
    public const int LargestPriority = 1_000_000;
    public const int MostCopies = 100;
    public const long MostClauses = 30_000_000;

    /// <summary>A weight or a cost, as read, in the precision that is kept.</summary>
    public static decimal Rounded(double weight) => Math.Round((decimal)weight, WeightDecimals);
}
