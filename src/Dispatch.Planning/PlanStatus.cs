namespace Dispatch.Planning;

/// <summary>What a planner has shown. Outputs spell these in lower case.</summary>
internal enum PlanStatus
{
    /// <summary>A plan, proven best.</summary>
    Optimal,

    /// <summary>A plan, not proven best.</summary>
    Feasible,

    /// <summary>Proven to have no plan.</summary>
    Infeasible,

    /// <summary>No plan was found in time, and none was ruled out.</summary>
    Unknown,
}
