using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Index;

/// <summary>
/// Builds hub labels as in "Fast Exact Shortest-Path Distance Queries on Large Networks by Pruned Landmark Labeling": a search
/// from each vertex, the most important first, that stops wherever the labels so far already give the answer.
/// </summary>
internal sealed class HubIndexBuilder
{
    private readonly string _path;
    private readonly Cost[] _rootCosts;
    private long _entryCount;

    private HubIndexBuilder(string path, int vertexCount)
    {
        _path = path;
        _rootCosts = new Cost[vertexCount];
        Array.Fill(_rootCosts, Cost.Unreachable);
    }

    public static HubIndex Build(string path, Adjacency graph, CancellationToken cancel)
    {
        HubIndexBuilder builder = new(path, graph.VertexCount);
        List<Entry>[] outward = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => new List<Entry>())];
        List<Entry>[] inward = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => new List<Entry>())];
        (Dijkstra forward, Dijkstra backward) = (new(graph), new(graph.Reversed()));
        foreach ((int rank, int root) in ContractionOrder.Of(graph, cancel).Index())
        {
            cancel.ThrowIfCancellationRequested();
            builder.Spread(root, rank, forward, outward[root], inward);
            builder.Spread(root, rank, backward, inward[root], outward);
        }

        return new(Flatten(outward), Flatten(inward));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static HubLabels Flatten(List<Entry>[] labels)
    {
        int total = labels.Sum(label => label.Count);
        HubLabels flat = new(new int[labels.Length + 1], new int[total], new int[total], new Trail[total]);
        int next = 0;
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            foreach (Entry entry in CollectionsMarshal.AsSpan(labels[vertex]))
            {
                flat.Hubs[next] = entry.Hub;
                flat.Milliseconds[next] = entry.Cost.Milliseconds;
                flat.Trails[next++] = new(entry.Cost.Millimetres, entry.Next);
            }

            flat.First[vertex + 1] = next;
        }

        return flat;
    }

    /// <summary>Makes the root a hub of every vertex that the search reaches and that no better hub joins to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int root, int rank, Dijkstra search, List<Entry> rootLabel, List<Entry>[] labels)
    {
        foreach (Entry entry in CollectionsMarshal.AsSpan(rootLabel))
        {
            _rootCosts[entry.Hub] = entry.Cost;
        }

        search.Start(root);
        while (search.Settle(out int vertex, out Cost cost))
        {
            if (!IsCovered(labels[vertex], cost))
            {
                int parent = search.ParentOf(vertex);
                Append(labels[vertex], new(rank, parent == Dijkstra.NoParent ? 0 : Trail.Pack(parent, labels[parent].Count - 1), cost));
                search.Expand(vertex);
            }
        }

        foreach (Entry entry in CollectionsMarshal.AsSpan(rootLabel))
        {
            _rootCosts[entry.Hub] = Cost.Unreachable;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCovered(List<Entry> label, Cost cost)
    {
        Cost[] rootCosts = _rootCosts;
        foreach (ref readonly Entry entry in CollectionsMarshal.AsSpan(label))
        {
            if (rootCosts[entry.Hub] + entry.Cost <= cost)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(List<Entry> label, Entry entry)
    {
        if (label.Count == Trail.Slots || ++_entryCount > MapLimits.LabelEntries)
        {
            throw MapLimits.TooLarge(
                _path, $"its routing index needs over {MapLimits.LabelEntries:N0} entries, or {Trail.Slots:N0} for one junction");
        }

        label.Add(entry);
    }

    private readonly record struct Entry(int Hub, uint Next, Cost Cost);
}
