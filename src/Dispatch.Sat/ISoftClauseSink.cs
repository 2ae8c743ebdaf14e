namespace Dispatch.Sat;

/// <summary>A sink that also takes the soft clauses of weighted MaxSAT.</summary>
internal interface ISoftClauseSink : IClauseSink
{
    /// <summary>Charges <paramref name="weight"/>, 0 or more, to every model in which none of the literals is true.</summary>
    void AddSoftClause(long weight, params ReadOnlySpan<Literal> clause);
}
