using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dispatch.Allocators.Reordering;

/// <summary>Lets <c>foreach</c> walk the nodes of a bit set, lowest first.</summary>
internal struct NodeSet(ulong nodes)
{
    private ulong _rest = nodes;

    public int Current { get; private set; }

    public static ulong Only(int node) => 1UL << node;

    public static bool Has(ulong nodes, int node) => (nodes & Only(node)) != 0;

    public readonly NodeSet GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        bool hasMore = _rest != 0;
        Current = BitOperations.TrailingZeroCount(_rest);
        _rest &= _rest - 1;
        return hasMore;
    }
}
