namespace Dispatch.RouteChoice.Diagrams;

/// <summary>A decision on a variable or, without one, the conjunction of two children that share no variable.</summary>
internal readonly record struct Node(int Variable, int Low, int High)
{
    public const int NoVariable = -1;

    public bool IsConjunction => Variable == NoVariable;
}

/// <summary>
/// A smooth OBDD with conjunction nodes: the branches of a decision have the same variables, unless one is <see cref="False"/>.
/// </summary>
/// <param name="Nodes">The two leaves, and then each node after its children.</param>
/// <param name="Root">The node of the whole formula.</param>
/// <param name="VariableCount">The variables, which every model decides.</param>
internal sealed record Diagram(Node[] Nodes, int Root, int VariableCount)
{
    public const int False = 0;
    public const int True = 1;
    public const int FirstInner = 2;

    /// <summary>Goes down from the root: into both children of a conjunction, and by the branch that each decision's node is given.</summary>
    /// <returns>Whether only true leaves were met.</returns>
    public bool Descend(Func<int, bool> takesHigh)
    {
        Stack<int> waiting = new([Root]);
        while (waiting.TryPop(out int index))
        {
            if (index == False)
            {
                return false;
            }

            if (index != True)
            {
                Node node = Nodes[index];
                if (node.IsConjunction)
                {
                    waiting.Push(node.High);
                }

                waiting.Push(!node.IsConjunction && takesHigh(index) ? node.High : node.Low);
            }
        }

        return true;
    }
}
