namespace Dispatch.RouteChoice.Diagrams;

/// <summary>The paper's PROB: a diagram with a probability on each branch. Immutable.</summary>
/// <param name="Diagram">The nodes.</param>
/// <param name="HighShare">For each decision's node, the probability of its high branch: above 0 and below 1.</param>
internal sealed record LearnedDiagram(Diagram Diagram, double[] HighShare)
{
    /// <summary>ProbLearn (Algorithm 1): counts the branches that the trips take, and adds one to each (Laplace smoothing).</summary>
    public static LearnedDiagram Learn(Diagram diagram, IEnumerable<(int[] Trip, long Count)> trips)
    {
        long[] visits = new long[diagram.Nodes.Length];
        long[] highs = new long[diagram.Nodes.Length];
        foreach ((int[] trip, long count) in trips)
        {
            bool[] values = AssignmentOf(trip, diagram.VariableCount);
            bool isModel = diagram.Descend(node =>
            {
                bool isHigh = values[diagram.Nodes[node].Variable];
                visits[node] += count;
                highs[node] += isHigh ? count : 0;
                return isHigh;
            });
            if (!isModel)
            {
                throw new ArgumentException("A trip has a gap, a loop or a chord.", nameof(trips));
            }
        }

        return new(diagram, [.. highs.Zip(visits, (high, all) => (high + 1.0) / (all + 2.0))]);
    }

    /// <summary>Definition 1: the values that stand for a trip.</summary>
    public static bool[] AssignmentOf(int[] trip, int variableCount)
    {
        bool[] values = new bool[variableCount];
        Array.ForEach(trip, region => values[RelaxedEncoding.Passes(region)] = true);
        values[RelaxedEncoding.EndsIn(trip[0])] = values[RelaxedEncoding.EndsIn(trip[^1])] = true;
        return values;
    }
}
