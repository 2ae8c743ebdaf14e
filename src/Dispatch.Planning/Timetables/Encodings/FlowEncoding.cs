using Dispatch.Sat;
using Dispatch.Sat.Encodings;

namespace Dispatch.Planning.Timetables.Encodings;

/// <summary>The clauses whose models are the paths of a flow graph.</summary>
internal static class FlowEncoding
{
    /// <summary>Makes the taken arcs one path if <paramref name="inserted"/> is true, and none otherwise.</summary>
    /// <param name="sink">Receives the clauses.</param>
    /// <param name="flow">The graph.</param>
    /// <param name="takesPlace">The literal of an event, by its index.</param>
    /// <param name="inserted">True for a flow that is not optional.</param>
    public static void AddPath(this IClauseSink sink, FlowGraph flow, Func<int, Literal> takesPlace, Literal inserted)
    {
        ILookup<string, Literal> leaving = flow.Arcs.ToLookup(arc => arc.From, arc => takesPlace(arc.Event));
        ILookup<string, Literal> entering = flow.Arcs.ToLookup(arc => arc.To, arc => takesPlace(arc.Event));
        AddExactlyOne(sink, [.. leaving.Where(node => !entering.Contains(node.Key)).SelectMany(arcs => arcs)], inserted);
        AddExactlyOne(sink, [.. entering.Where(node => !leaving.Contains(node.Key)).SelectMany(arcs => arcs)], inserted);
        foreach (IGrouping<string, Literal> inner in entering.Where(node => leaving.Contains(node.Key)))
        {
            sink.AddAtMostOne([.. inner]);
            sink.AddAtMostOne([.. leaving[inner.Key]]);
            foreach (Literal arrival in inner)
            {
                sink.AddClause([!arrival, .. leaving[inner.Key]]);
            }
        }

        // Without these, a flow that is not inserted could keep stray arcs.
        foreach (FlowArc arc in flow.Arcs)
        {
            sink.AddClause(!takesPlace(arc.Event), inserted);
        }
    }

    private static void AddExactlyOne(IClauseSink sink, Literal[] arcs, Literal inserted)
    {
        sink.AddClause([!inserted, .. arcs]);
        sink.AddAtMostOne(arcs);
    }
}
