namespace Dispatch.Sat;

internal enum SatResult
{
    /// <summary>The budget ran out, or the search was cancelled.</summary>
    Unknown,
    Satisfiable,
    Unsatisfiable,
}
