namespace Dispatch.Sat.MaxSat;

/// <summary>The settings of one MaxSAT search.</summary>
internal sealed record MaxSatSearch
{
    /// <summary>A known solution, whole or in part. It is assumed for the first model, and dropped if it has none.</summary>
    public IReadOnlyList<Literal> Start { get; init; } = [];

    /// <summary>Literals that hold throughout this search. With any, its cost bounds are withdrawn when it ends.</summary>
    public IReadOnlyList<Literal> Assumptions { get; init; } = [];

    /// <summary>Only models that cost less than this count.</summary>
    public long CostBelow { get; init; } = long.MaxValue;

    /// <summary>A cost that no model can beat, so that reaching it needs no proof.</summary>
    public long LowerBound { get; init; }

    /// <summary>The conflicts that the whole search may spend. Each model counts as one.</summary>
    public long ConflictBudget { get; init; } = long.MaxValue;

    /// <summary>
    /// Checks each model, read by <see cref="SatSolver.ValueOf"/>, against what the clauses leave out. To refuse it, add a
    /// clause that it breaks and return false.
    /// </summary>
    public Func<SatSolver, bool>? Accept { get; init; }

    /// <summary>Hears of each better model.</summary>
    public Action<MaxSatResult>? Improved { get; init; }

    /// <summary>Ends the search with the best model so far; nothing is thrown.</summary>
    public CancellationToken Cancellation { get; init; }
}
