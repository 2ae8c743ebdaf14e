using System.Runtime.CompilerServices;

namespace Dispatch.Roads.Graph;

/// <summary>The best costs that a search has found, and a binary heap of the vertices that it has yet to take.</summary>
internal sealed class Frontier
{
    private readonly Cost[] _costs;
    private readonly int[] _reached;
    private int _reachedCount;

    // An improved vertex is queued again, and its older entry passed over when it comes up.
    private (Cost Cost, int Vertex)[] _heap = new (Cost, int)[64];
    private int _heapCount;

    public Frontier(int vertexCount)
    {
        _costs = new Cost[vertexCount];
        _reached = new int[vertexCount];
        Array.Fill(_costs, Cost.Unreachable);
    }

    public Cost CostOf(int vertex) => _costs[vertex];

    /// <summary>Takes time in proportion to the last search, not to the graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        foreach (int vertex in _reached.AsSpan(0, _reachedCount))
        {
            _costs[vertex] = Cost.Unreachable;
        }

        (_reachedCount, _heapCount) = (0, 0);
    }

    /// <summary>Records the cost if it is the best yet for the vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Improve(int vertex, Cost cost)
    {
        if (cost >= _costs[vertex])
        {
            return false;
        }

        if (_costs[vertex].Packed == Cost.Unreachable.Packed)
        {
            _reached[_reachedCount++] = vertex;
        }

        _costs[vertex] = cost;
        Push(vertex, cost);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TakeNearest(out int vertex, out Cost cost)
    {
        while (_heapCount > 0)
        {
            (cost, vertex) = _heap[0];
            RemoveTop();
            if (cost <= _costs[vertex])
            {
                return true;
            }
        }

        (vertex, cost) = (0, Cost.Unreachable);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(int vertex, Cost cost)
    {
        if (_heapCount == _heap.Length)
        {
            Array.Resize(ref _heap, 2 * _heapCount);
        }

        (Cost Cost, int Vertex)[] heap = _heap;
        int hole = _heapCount++;
        for (; hole > 0 && cost < heap[(hole - 1) >> 1].Cost; hole = (hole - 1) >> 1)
        {
            heap[hole] = heap[(hole - 1) >> 1];
        }

        heap[hole] = (cost, vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveTop()
    {
        (Cost Cost, int Vertex)[] heap = _heap;
        int count = --_heapCount;
        (Cost Cost, int Vertex) last = heap[count];
        int hole = 0;
        for (int child = 1; child < count; hole = child, child = (2 * hole) + 1)
        {
            child += heap[child + 1].Cost < heap[child].Cost ? 1 : 0;
            if (last.Cost <= heap[child].Cost)
            {
                break;
            }

            heap[hole] = heap[child];
        }

        heap[hole] = last;
    }
}
