using Dispatch.Sat;
using Dispatch.Sat.Dimacs;
using static System.FormattableString;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>Eq. 25 as a WCNF file. Comments mark the groups, so an ordinary MaxSAT solver reads it too, and minimises the total length.</summary>
internal static class GroupedWcnf
{
    /// <summary>Writes the formula, and returns its numbers of variables and of clauses, hard and soft.</summary>
    public static (int Variables, long Clauses) Write(LegMatrix legs, TourSettings settings, TextWriter output, CancellationToken cancellation)
    {
        Formula hard = new();
        ITourEncoding encoding = ITourEncoding.Write(settings.Method, hard, legs.Size, settings.Vehicles, cancellation);
        output.Write(Invariant($"c grouped wcnf, format 1, {settings.Vehicles} groups: minimise the cost of the dearest group\n"));
        DimacsWriter.WriteWcnf(hard, output);
        long clauses = hard.Count;
        foreach (IGrouping<int, SoftLeg> group in encoding.SoftLegs.GroupBy(leg => leg.Vehicle))
        {
            cancellation.ThrowIfCancellationRequested();
            Formula soft = new();
            foreach (SoftLeg leg in group)
            {
                soft.AddSoftClause(legs[leg.From, leg.To], leg.Clause);
            }

            output.Write(Invariant($"c group {group.Key + 1}\n"));
            DimacsWriter.WriteWcnf(soft, output);
            clauses += soft.Count;
        }

        return (hard.VariableCount, clauses);
    }
}
