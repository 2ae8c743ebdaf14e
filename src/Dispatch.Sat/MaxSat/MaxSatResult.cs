namespace Dispatch.Sat.MaxSat;

internal enum MaxSatStatus
{
    /// <summary>Cut short before any model was found.</summary>
    Unknown,

    /// <summary>Cut short, with the best model so far.</summary>
    Feasible,

    Optimal,

    /// <summary>No model meets the hard clauses and the assumptions and costs less than <see cref="MaxSatSearch.CostBelow"/>.</summary>
    Infeasible,
}

/// <summary>How a search ended, with its best model.</summary>
/// <param name="Status">Whether there is a model, and whether it is proven best.</param>
/// <param name="Cost">The model's cost; 0 without one.</param>
/// <param name="Model">The value of each variable, by its number; empty without a model.</param>
internal sealed record MaxSatResult(MaxSatStatus Status, long Cost, IReadOnlyList<bool> Model)
{
    public bool HasModel => Status is MaxSatStatus.Feasible or MaxSatStatus.Optimal;

    public bool ValueOf(Literal literal) => Model[literal.Variable] != literal.IsNegated;
}
