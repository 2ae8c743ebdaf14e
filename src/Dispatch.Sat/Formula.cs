using System.Runtime.InteropServices;

namespace Dispatch.Sat;

/// <summary>Hard and soft clauses as they were added, without constants: what a DIMACS file holds.</summary>
internal sealed class Formula : ISoftClauseSink
{
    /// <summary>What <see cref="WeightOf"/> gives for a hard clause.</summary>
    public const long Hard = 0;

    private readonly List<Literal> _literals = [];
    private readonly List<int> _starts = [0];
    private readonly List<long> _weights = [];

    public int VariableCount { get; private set; }

    public long ClauseCount { get; private set; }

    /// <summary>The hard and soft clauses together.</summary>
    public int Count => _weights.Count;

    public ReadOnlySpan<Literal> this[int index] => CollectionsMarshal.AsSpan(_literals)[_starts[index].._starts[index + 1]];

    public long WeightOf(int index) => _weights[index];

    public Literal NewVariable() => Literal.FromDimacs(++VariableCount);

    public void AddClause(params ReadOnlySpan<Literal> clause) => Record(Hard, clause);

    public void AddSoftClause(long weight, params ReadOnlySpan<Literal> clause)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(weight);
        if (weight > 0)
        {
            Record(weight, clause);
        }
    }

    /// <summary>Adds every clause to a sink, under the same variable numbers. A sink without soft clauses gets the hard ones.</summary>
    public void CopyTo(IClauseSink sink)
    {
        while (sink.VariableCount < VariableCount)
        {
            sink.NewVariable();
        }

        for (int i = 0; i < Count; i++)
        {
            if (_weights[i] == Hard)
            {
                sink.AddClause(this[i]);
            }
            else
            {
                (sink as ISoftClauseSink)?.AddSoftClause(_weights[i], this[i]);
            }
        }
    }

    private void Record(long weight, ReadOnlySpan<Literal> clause)
    {
        if (clause.Contains(Literal.True))
        {
            return;
        }

        foreach (Literal literal in clause)
        {
            if (literal != Literal.False)
            {
                _literals.Add(literal);
                VariableCount = Math.Max(VariableCount, literal.Variable);
            }
        }

        _starts.Add(_literals.Count);
        _weights.Add(weight);
        ClauseCount += weight == Hard ? 1 : 0;
    }
}
