using Dispatch.Model;

namespace Dispatch.Roads.Sources;

/// <summary>The nodes of a FleetPy network: their indexes, rising, and their positions.</summary>
internal sealed record NodeIndexes(long[] Indexes, Coordinate[] Positions)
{
    public static NodeIndexes None { get; } = new([], []);

    public Coordinate? Find(long index) => Array.BinarySearch(Indexes, index) is >= 0 and int found ? Positions[found] : null;
}
