namespace Dispatch.Allocators.Reordering;

/// <summary>All that matters about the beginning of a route.</summary>
/// <param name="Remaining">A bit for each node still to visit.</param>
/// <param name="Last">The node at which it ends.</param>
/// <param name="Load">The people aboard after that node.</param>
/// <param name="Time">When that node is served, in milliseconds.</param>
/// <param name="Cost">Its weighted cost.</param>
/// <param name="Tiebreak">A sum of arbitrary numbers, one for each link, which ranks beginnings of equal cost.</param>
internal readonly record struct Label(ulong Remaining, int Last, int Load, long Time, long Cost, int Tiebreak);
