namespace Dispatch.Sat;

/// <summary>A constraint that is checked inside the search, in place of clauses that would be too many to write.</summary>
internal interface IPropagator
{
    /// <summary>
    /// Called whenever the clauses and the earlier propagators have nothing more to imply, and so on every full assignment
    /// before it counts as a model. It reports what follows by <see cref="Inference.Imply"/> and <see cref="Inference.Fail"/>,
    /// and returns as soon as <see cref="Inference.HasFailed"/>.
    /// </summary>
    void Propagate(Inference inference);

    /// <summary>Called just before all but the first <paramref name="trailLength"/> literals of <see cref="Inference.Trail"/> are undone.</summary>
    void Backtrack(Inference inference, int trailLength)
    {
    }
}
