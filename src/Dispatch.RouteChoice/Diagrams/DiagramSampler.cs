using System.Runtime.CompilerServices;
using Dispatch.Model;

namespace Dispatch.RouteChoice.Diagrams;

/// <summary>
/// ProbSample (Algorithm 2). One pass weighs every node under a condition, and any number of samples are then drawn from the root
/// down. The paper draws at every node during the pass; this has the same distribution and draws only where it matters.
/// It serves one thread.
/// </summary>
internal sealed class DiagramSampler(LearnedDiagram learned)
{
    private readonly Weight[] _weights = new Weight[learned.Diagram.Nodes.Length];
    private readonly bool[] _isRequired = new bool[learned.Diagram.VariableCount];

    /// <summary>Makes it the condition that these variables are true, and gives the weight of the models that meet it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Weight Require(params ReadOnlySpan<int> variables)
    {
        (Node[] nodes, double[] highShare, Weight[] weights, bool[] isRequired) = (learned.Diagram.Nodes, learned.HighShare, _weights, _isRequired);
        Array.Clear(isRequired);
        foreach (int variable in variables)
        {
            isRequired[variable] = true;
        }

        weights[Diagram.True] = Weight.One;
        for (int index = Diagram.FirstInner; index < nodes.Length; index++)
        {
            Node node = nodes[index];
            weights[index] = node.IsConjunction ? weights[node.Low] * weights[node.High]
                : isRequired[node.Variable] ? highShare[index] * weights[node.High]
                : (highShare[index] * weights[node.High]) + ((1 - highShare[index]) * weights[node.Low]);
        }

        return weights[learned.Diagram.Root];
    }

    /// <summary>A model that meets the last condition, whose weight must not have been zero.</summary>
    public bool[] Draw(SeededRandom random)
    {
        bool[] values = new bool[learned.Diagram.VariableCount];
        learned.Diagram.Descend(index =>
        {
            Node node = learned.Diagram.Nodes[index];
            Weight high = learned.HighShare[index] * _weights[node.High];
            return values[node.Variable] = random.NextDouble() < high.ShareOf(_weights[index]);
        });
        return values;
    }
}
