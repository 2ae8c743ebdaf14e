using Dispatch.Model;

namespace Dispatch.RouteChoice.Driving;

/// <summary>A way to draw trips from a model.</summary>
internal interface ITripSource
{
    /// <summary>Endless tries at a trip between two different regions; null for a try that failed. A call ends the one before it.</summary>
    IEnumerable<int[]?> Draw(int start, int end, SeededRandom random);
}
