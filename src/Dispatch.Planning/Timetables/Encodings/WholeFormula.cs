using Dispatch.Input;
using Dispatch.Sat;
using static System.FormattableString;

namespace Dispatch.Planning.Timetables.Encodings;

/// <summary>A network's clauses for another solver.</summary>
internal static class WholeFormula
{
    /// <summary>The variables of the times come first: "event n is at most k", both from 0, is n × (period − 1) + k + 1.</summary>
    public static Formula Of(PeriodicNetwork network, EncodingStyle style, bool withObjective, CancellationToken cancellation = default)
    {
        CostModel costs = new(network);
        RequireFits(network, costs, withObjective);
        Formula formula = new();
        NetworkEncoder encoder = new(network, costs, formula) { Cancellation = cancellation };
        for (int index = 0; index < network.Events.Count; index++)
        {
            encoder.Times.Declare(index);
        }

        encoder.AddRules(style);
        if (withObjective)
        {
            encoder.AddObjective(formula);
        }

        return formula;
    }

    public static void RequireFits(PeriodicNetwork network, CostModel costs, bool withObjective)
    {
        if (NetworkEncoder.EstimateClauses(network, costs, withObjective) is > NetworkLimits.MostClauses and long clauses)
        {
            throw new InputException(
                network.Source,
                Invariant($"needs about {clauses:N0} clauses, and the limit is {NetworkLimits.MostClauses:N0}. ")
                + "Solve it with --method auto, or use a coarser unit of time.");
        }
    }
}
