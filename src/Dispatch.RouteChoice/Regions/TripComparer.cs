using System.Runtime.InteropServices;

namespace Dispatch.RouteChoice.Regions;

/// <summary>Compares trips by their regions, in order.</summary>
internal sealed class TripComparer : IEqualityComparer<int[]>, IComparer<int[]>
{
    public static TripComparer Instance { get; } = new();

    public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
