namespace Dispatch.Sat;

/// <summary>Measures an encoding without storing it.</summary>
internal sealed class ClauseCounter : ISoftClauseSink
{
    public int VariableCount { get; private set; }

    public long ClauseCount { get; private set; }

    public long SoftClauseCount { get; private set; }

    public Literal NewVariable() => Literal.FromDimacs(++VariableCount);

    public void AddClause(params ReadOnlySpan<Literal> clause) => ClauseCount += clause.Contains(Literal.True) ? 0 : 1;

    public void AddSoftClause(long weight, params ReadOnlySpan<Literal> clause) =>
        SoftClauseCount += weight == 0 || clause.Contains(Literal.True) ? 0 : 1;
}
