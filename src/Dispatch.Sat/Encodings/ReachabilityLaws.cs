namespace Dispatch.Sat.Encodings;

/// <summary>
/// The laws that make links into paths without cycles, from "An Incremental SAT-Based Approach for Solving the Real-Time
/// Taxi-Sharing Service Problem", whose equation numbers are given. Nodes count from 0. An entry of either table may be a
/// constant, and one that is left out is false.
/// </summary>
/// <param name="sink">Receives the clauses.</param>
/// <param name="links">[a, b] says that b comes straight after a.</param>
/// <param name="reaches">[a, b] says that b comes some time after a.</param>
/// <param name="cancellation">Ends a cubic law with an <see cref="OperationCanceledException"/>.</param>
internal sealed class ReachabilityLaws(IClauseSink sink, Literal[,] links, Literal[,] reaches, CancellationToken cancellation = default)
{
    /// <summary>How many nodes the laws cover: all of the tables, unless those are kept larger for reuse.</summary>
    public int NodeCount { get; init; } = links.GetLength(0);

    /// <summary>A table with a new variable for each pair of nodes that <paramref name="exists"/>.</summary>
    public static Literal[,] NewTable(IClauseSink sink, int nodeCount, Func<int, int, bool> exists)
    {
        var table = new Literal[nodeCount, nodeCount];
        for (int a = 0; a < nodeCount; a++)
        {
            for (int b = 0; b < nodeCount; b++)
            {
                table[a, b] = exists(a, b) ? sink.NewVariable() : Literal.False;
            }
        }

        return table;
    }

    /// <summary>Eq. 1: a link implies reachability, for the links into <paramref name="firstTarget"/> and later nodes.</summary>
    public void Implication(int firstTarget = 0) => ForEachPair((a, b) =>
    {
        if (b >= firstTarget)
        {
            sink.AddClause(!links[a, b], reaches[a, b]);
        }
    });

    /// <summary>Eq. 2: reachability is transitive, and no link skips a node.</summary>
    public void ChainTransition()
    {
        Transitivity();
        ForEachTriple((a, b, c) => sink.AddClause(!reaches[a, b], !reaches[b, c], !links[a, c]));
    }

    /// <summary>The first half of Eq. 2. Where a and b are ordered by one variable, the three turns of a triple are one clause.</summary>
    public void Transitivity() => ForEachTriple((a, b, c) =>
    {
        if ((a < b && a < c) || !(IsMerged(a, b) && IsMerged(b, c) && IsMerged(a, c)))
        {
            sink.AddClause(!reaches[a, b], !reaches[b, c], reaches[a, c]);
        }
    });

    /// <summary>Eq. 3: two nodes that reach a third are ordered.</summary>
    public void Confluence() => ForEachTriple((a, b, c) =>
    {
        if (b < c && !IsMerged(b, c))
        {
            sink.AddClause(!reaches[b, a], !reaches[c, a], reaches[b, c], reaches[c, b]);
        }
    });

    /// <summary>Eq. 4: two nodes that a third reaches are ordered.</summary>
    public void Ramification() => ForEachTriple((a, b, c) =>
    {
        if (b < c && !IsMerged(b, c))
        {
            sink.AddClause(!reaches[a, b], !reaches[a, c], reaches[b, c], reaches[c, b]);
        }
    });

    /// <summary>Eq. 5: no two nodes reach each other.</summary>
    public void Acyclicity() => ForEachPair((a, b) =>
    {
        if (a < b && !IsMerged(a, b))
        {
            sink.AddClause(!reaches[a, b], !reaches[b, a]);
        }
    });

    /// <summary>Eq. 13: no node links to or reaches itself.</summary>
    public void Irreflexivity()
    {
        for (int a = 0; a < NodeCount; a++)
        {
            sink.AddClause(!links[a, a]);
            sink.AddClause(!reaches[a, a]);
        }
    }

    private bool IsMerged(int a, int b) => reaches[a, b] == !reaches[b, a];

    private void ForEachPair(Action<int, int> law)
    {
        for (int a = 0; a < NodeCount; a++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int b = 0; b < NodeCount; b++)
            {
                if (a != b)
                {
                    law(a, b);
                }
            }
        }
    }

    private void ForEachTriple(Action<int, int, int> law) => ForEachPair((a, b) =>
    {
        for (int c = 0; c < NodeCount; c++)
        {
            if (c != a && c != b)
            {
                law(a, b, c);
            }
        }
    });
}
