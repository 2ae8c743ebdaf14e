namespace Dispatch.Planning.Timetables.Shifts;

/// <summary>
/// The modulo network simplex: take a spanning tree of arcs that stand at a bound, and pivot by shifting all nodes on one side
/// of a tree arc. A pass tries every arc of one tree and makes each shift that gains. Single nodes are tried as cuts too.
/// </summary>
/// <param name="network">The arcs.</param>
/// <param name="cut">Makes the shifts; its heat must be 0.</param>
internal sealed class ModuloSimplex(ContractedNetwork network, Cut cut)
{
    /// <summary>Improves valid times until no pivot does, or until the limit.</summary>
    public int[] Descend(int[] start, SearchLimit limit)
    {
        int[] best = start;
        while (!limit.IsReached)
        {
            int[] times = [.. best];
            Pass(times, limit);
            if (network.Score(times).CompareTo(network.Score(best)) >= 0)
            {
                break;
            }

            best = times;
        }

        return best;
    }

    private void Pass(int[] times, SearchLimit limit)
    {
        List<int>[] children = SpanningForest(times);
        for (int node = 0; node < network.NodeCount && !limit.IsReached; node++)
        {
            cut.Clear();
            cut.Add(node);
            cut.Shift(times);
            for (int place = 0; place < cut.Count; place++)
            {
                children[cut[place]].ForEach(cut.Add);
            }

            cut.Shift(times);
        }
    }

    /// <summary>Prim's algorithm. Arcs at a bound come first, and among them the tight and then the dear ones.</summary>
    private List<int>[] SpanningForest(int[] times)
    {
        List<int>[] children = new List<int>[network.NodeCount];
        PriorityQueue<(int Parent, int Node), (bool IsBetweenBounds, bool IsLoose, float Cheapness)> offered = new();
        foreach (int root in Enumerable.Range(0, network.NodeCount).Where(node => children[node] is null))
        {
            for (offered.Enqueue((-1, root), default); offered.TryDequeue(out (int Parent, int Node) next, out _);)
            {
                if (children[next.Node] is not null)
                {
                    continue;
                }

                children[next.Node] = [];
                children.ElementAtOrDefault(next.Parent)?.Add(next.Node);
                foreach (ArcEnd end in network.Ends[next.Node].Where(end => children[end.Other] is null))
                {
                    int slack = end.Slack(times[next.Node], times[end.Other], network.Period);
                    offered.Enqueue((next.Node, end.Other), (slack > 0 && slack < end.Span, !end.IsTight(network.Period), -end.Price));
                }
            }
        }

        return children;
    }
}
