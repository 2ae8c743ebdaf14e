namespace Dispatch.Roads.Graph;

/// <summary>A move along a whole link to the vertex <paramref name="Head"/>.</summary>
internal readonly record struct Arc(int Head, int Link, Cost Cost);

/// <summary>A directed graph in two flat arrays. Loops and parallel arcs occur.</summary>
/// <param name="First">Where each vertex's arcs begin, and last their total.</param>
/// <param name="Arcs">The arcs, by their tails.</param>
internal sealed record Adjacency(int[] First, Arc[] Arcs)
{
    public int VertexCount => First.Length - 1;

    public ReadOnlySpan<Arc> this[int vertex] => Arcs.AsSpan(First[vertex], First[vertex + 1] - First[vertex]);

    /// <summary>Groups arcs by tail, keeping their order.</summary>
    public static Adjacency Of(int vertexCount, IReadOnlyList<(int Tail, Arc Arc)> arcs)
    {
        int[] first = Starts(vertexCount, arcs.Select(arc => arc.Tail));
        int[] next = [.. first];
        Arc[] grouped = new Arc[arcs.Count];
        foreach ((int tail, Arc arc) in arcs)
        {
            grouped[next[tail]++] = arc;
        }

        return new(first, grouped);
    }

    /// <summary>Where each group begins once items with these groups are sorted, and last the number of items.</summary>
    public static int[] Starts(int groupCount, IEnumerable<int> groups)
    {
        int[] first = new int[groupCount + 1];
        foreach (int group in groups)
        {
            first[group + 1]++;
        }

        for (int group = 0; group < groupCount; group++)
        {
            first[group + 1] += first[group];
        }

        return first;
    }

    public IEnumerable<(int Tail, Arc Arc)> WithTails()
    {
        for (int tail = 0; tail < VertexCount; tail++)
        {
            for (int arc = First[tail]; arc < First[tail + 1]; arc++)
            {
                yield return (tail, Arcs[arc]);
            }
        }
    }

    public Adjacency Reversed() => Of(VertexCount, [.. WithTails().Select(move => (move.Arc.Head, move.Arc with { Head = move.Tail }))]);
}
