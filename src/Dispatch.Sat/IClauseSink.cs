namespace Dispatch.Sat;

/// <summary>Where an encoder writes: a <see cref="SatSolver"/>, a <see cref="ClauseCounter"/> or a <see cref="Formula"/>.</summary>
internal interface IClauseSink
{
    int VariableCount { get; }

    /// <summary>The hard clauses added, but for those that hold <see cref="Literal.True"/>.</summary>
    long ClauseCount { get; }

    /// <summary>Makes the next variable and returns its positive literal.</summary>
    Literal NewVariable();

    /// <summary>Requires one of the literals to be true. They may be constants, and may repeat.</summary>
    void AddClause(params ReadOnlySpan<Literal> clause);
}
