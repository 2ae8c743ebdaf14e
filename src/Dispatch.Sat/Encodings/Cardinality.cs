namespace Dispatch.Sat.Encodings;

/// <summary>Limits on how many of some literals are true.</summary>
internal static class Cardinality
{
    private const int LargestPairwise = 6;

    /// <summary>A clause for each pair, and no new variable: the naive encoding that the papers print.</summary>
    public static void AddAtMostOnePairwise(this IClauseSink sink, params ReadOnlySpan<Literal> literals)
    {
        for (int i = 0; i < literals.Length; i++)
        {
            foreach (Literal later in literals[(i + 1)..])
            {
                sink.AddClause(!literals[i], !later);
            }
        }
    }

    public static void AddExactlyOnePairwise(this IClauseSink sink, params ReadOnlySpan<Literal> literals)
    {
        sink.AddClause(literals);
        sink.AddAtMostOnePairwise(literals);
    }

    /// <summary>Linear in size: pairwise within small groups, each with a variable for a true literal in it or an earlier one.</summary>
    public static void AddAtMostOne(this IClauseSink sink, params ReadOnlySpan<Literal> literals)
    {
        Literal earlier = Literal.False;
        for (; literals.Length > LargestPairwise; literals = literals[3..])
        {
            Literal soFar = sink.NewVariable();
            sink.AddAtMostOnePairwise(earlier, literals[0], literals[1], literals[2], !soFar);
            earlier = soFar;
        }

        sink.AddAtMostOnePairwise(literals);
        foreach (Literal literal in literals)
        {
            sink.AddClause(!earlier, !literal);
        }
    }

    public static void AddExactlyOne(this IClauseSink sink, params ReadOnlySpan<Literal> literals)
    {
        sink.AddClause(literals);
        sink.AddAtMostOne(literals);
    }

    public static void AddAtMost(this IClauseSink sink, int count, IEnumerable<Literal> literals) =>
        sink.AddSumAtMost(count, literals.Select(literal => new Term(1, literal)));

    /// <summary>A pseudo-Boolean constraint whose bound will not change.</summary>
    public static void AddSumAtMost(this IClauseSink sink, long bound, IEnumerable<Term> terms) =>
        new ModuloTotalizer(sink, terms, Math.Max(0, bound)).AddAtMost(bound);
}
