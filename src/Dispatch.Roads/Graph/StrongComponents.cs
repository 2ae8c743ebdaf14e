namespace Dispatch.Roads.Graph;

/// <summary>Kosaraju's algorithm, without recursion: a long road would overflow the call stack.</summary>
internal static class StrongComponents
{
    private const int Unlabelled = -1;

    /// <summary>For each vertex, one vertex of its strongly connected component that stands for it.</summary>
    public static int[] Label(Adjacency graph)
    {
        Adjacency reversed = graph.Reversed();
        int[] labels = new int[graph.VertexCount];
        Array.Fill(labels, Unlabelled);
        Stack<int> open = new();
        foreach (int root in ByFallingFinish(graph).Where(root => labels[root] == Unlabelled))
        {
            labels[root] = root;
            open.Push(root);
            while (open.TryPop(out int vertex))
            {
                foreach (Arc arc in reversed[vertex])
                {
                    if (labels[arc.Head] == Unlabelled)
                    {
                        labels[arc.Head] = root;
                        open.Push(arc.Head);
                    }
                }
            }
        }

        return labels;
    }

    private static Stack<int> ByFallingFinish(Adjacency graph)
    {
        Stack<int> finished = new(graph.VertexCount);
        Stack<int> trail = new();
        bool[] seen = new bool[graph.VertexCount];
        int[] nextArc = [.. graph.First];
        for (int root = 0; root < graph.VertexCount; root++)
        {
            Visit(root);
            while (trail.TryPeek(out int vertex))
            {
                if (nextArc[vertex] < graph.First[vertex + 1])
                {
                    Visit(graph.Arcs[nextArc[vertex]++].Head);
                }
                else
                {
                    finished.Push(trail.Pop());
                }
            }
        }

        return finished;

        void Visit(int vertex)
        {
            if (!seen[vertex])
            {
                seen[vertex] = true;
                trail.Push(vertex);
            }
        }
    }
}
