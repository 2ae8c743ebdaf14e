using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Index;

/// <summary>
/// Ranks vertices by building a contraction hierarchy: the vertex whose removal needs the fewest shortcuts goes first, so those on
/// many fastest drives go last. Only the order is kept. It decides the size of the hub labels, never their answers.
/// </summary>
internal sealed class ContractionOrder
{
    // A witness search that gives up only adds a needless shortcut.
    private const int WitnessBudget = 200;

    private readonly List<Edge>[] _out;
    private readonly List<Edge>[] _in;
    private readonly int[] _level;
    private readonly Frontier _witnesses;
    private readonly List<(int Tail, Edge Edge)> _shortcuts = [];

    private ContractionOrder(Adjacency graph)
    {
        _out = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => new List<Edge>())];
        _in = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => new List<Edge>())];
        _level = new int[graph.VertexCount];
        _witnesses = new(graph.VertexCount);
        foreach ((int tail, Arc arc) in graph.WithTails().Where(move => move.Tail != move.Arc.Head))
        {
            Connect(tail, new(arc.Head, 1, arc.Cost));
        }
    }

    /// <summary>Every vertex, the most important first.</summary>
    public static int[] Of(Adjacency graph, CancellationToken cancel)
    {
        ContractionOrder hierarchy = new(graph);
        PriorityQueue<int, long> queue = new(Enumerable.Range(0, graph.VertexCount).Select(vertex => (vertex, hierarchy.Rate(vertex))));
        int[] order = new int[graph.VertexCount];
        while (queue.TryDequeue(out int vertex, out _))
        {
            cancel.ThrowIfCancellationRequested();
            long rating = hierarchy.Rate(vertex);
            if (queue.TryPeek(out _, out long next) && next < rating)
            {
                queue.Enqueue(vertex, rating);
            }
            else
            {
                hierarchy.Contract(vertex);
                order[queue.Count] = vertex;
            }
        }

        return order;
    }

    private static int IndexOf(List<Edge> edges, int other)
    {
        int index = edges.Count - 1;
        while (index >= 0 && edges[index].Other != other)
        {
            index--;
        }

        return index;
    }

    private static void Merge(List<Edge> edges, Edge edge)
    {
        int index = IndexOf(edges, edge.Other);
        if (index < 0)
        {
            edges.Add(edge);
        }
        else if (edge.Cost < edges[index].Cost)
        {
            edges[index] = edge;
        }
    }

    private void Connect(int tail, Edge edge)
    {
        Merge(_out[tail], edge);
        Merge(_in[edge.Other], edge with { Other = tail });
    }

    /// <summary>Lower goes sooner; the vertex's number breaks ties. It leaves the vertex's shortcuts for <see cref="Contract"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Rate(int vertex)
    {
        _shortcuts.Clear();
        (long addedHops, long removedHops, Cost longestOut) = (0, 1, Cost.Zero);
        foreach (Edge onward in CollectionsMarshal.AsSpan(_out[vertex]))
        {
            removedHops += onward.Hops;
            longestOut = onward.Cost > longestOut ? onward.Cost : longestOut;
        }

        foreach (Edge inward in CollectionsMarshal.AsSpan(_in[vertex]))
        {
            removedHops += inward.Hops;
            SearchWitnesses(inward.Other, vertex, inward.Cost + longestOut);
            foreach (Edge onward in CollectionsMarshal.AsSpan(_out[vertex]))
            {
                if (_witnesses.CostOf(onward.Other) > inward.Cost + onward.Cost)
                {
                    _shortcuts.Add((inward.Other, new(onward.Other, inward.Hops + onward.Hops, inward.Cost + onward.Cost)));
                    addedHops += inward.Hops + onward.Hops;
                }
            }
        }

        long removed = _in[vertex].Count + _out[vertex].Count + 1;
        long rating = (1000L * _level[vertex]) + (1000L * _shortcuts.Count / removed) + (1000 * addedHops / removedHops);
        return (rating << 32) + vertex;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchWitnesses(int source, int avoided, Cost limit)
    {
        _witnesses.Clear();
        _witnesses.Improve(source, Cost.Zero);
        for (int settled = 0; settled < WitnessBudget && _witnesses.TakeNearest(out int vertex, out Cost cost); settled++)
        {
            foreach (Edge edge in CollectionsMarshal.AsSpan(_out[vertex]))
            {
                if (edge.Other != avoided && cost + edge.Cost <= limit)
                {
                    _witnesses.Improve(edge.Other, cost + edge.Cost);
                }
            }
        }
    }

    private void Contract(int vertex)
    {
        Detach(vertex, _out[vertex], _in);
        Detach(vertex, _in[vertex], _out);
        foreach ((int tail, Edge shortcut) in _shortcuts)
        {
            Connect(tail, shortcut);
        }
    }

    private void Detach(int vertex, List<Edge> edges, List<Edge>[] mirrored)
    {
        foreach (Edge edge in edges)
        {
            mirrored[edge.Other].RemoveAt(IndexOf(mirrored[edge.Other], vertex));
            _level[edge.Other] = Math.Max(_level[edge.Other], _level[vertex] + 1);
        }
    }

    private readonly record struct Edge(int Other, int Hops, Cost Cost);
}
