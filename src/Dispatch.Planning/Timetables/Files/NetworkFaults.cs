using Dispatch.Input;
using static System.FormattableString;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>The words for faults that every format can have.</summary>
internal static class NetworkFaults
{
    public static string TooManyEvents => Invariant($"there are more than {NetworkLimits.MostEvents:N0} events, the limit. Split the network.");

    public static string TooManyConstraints =>
        Invariant($"there are more than {NetworkLimits.MostConstraints:N0} constraints, the limit. Split the network.");

    public static string BoundsCross(int lower, int upper) =>
        Invariant(
            $"the lower bound {lower} is above the upper bound {upper}. Swap them or, for an interval that wraps, add the period to the upper.");

    public static string UnknownEvent(string name, string cure) => $"there is no event {Table.Quote(name)}. {cure}";
}
