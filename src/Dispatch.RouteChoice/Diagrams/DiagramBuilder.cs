using System.Runtime.InteropServices;

namespace Dispatch.RouteChoice.Diagrams;

/// <summary>
/// Builds a diagram from its last variable to its first, with no node twice and every independent factor split off. A conjunction
/// is a chain of factors in the order of their first variables, so chains share their ends and two can be merged in one walk.
/// </summary>
internal sealed class DiagramBuilder
{
    private readonly List<Node> _nodes = [default, default];
    private readonly Dictionary<Node, int> _known = [];
    private readonly List<int> _lowOnly = [];
    private readonly List<int> _highOnly = [];
    private readonly List<int> _shared = [];

    /// <summary>The nodes made so far, used or not.</summary>
    public int Count => _nodes.Count;

    /// <summary>
    /// "If the variable then high, else low", for a variable before all of theirs. It is decided even where the branches are equal,
    /// which keeps the diagram smooth.
    /// </summary>
    public int Decide(int variable, int low, int high) => (low, high) switch
    {
        (Diagram.False, Diagram.False) => Diagram.False,
        (Diagram.False, _) => Conjoin(Unique(new(variable, Diagram.False, Diagram.True)), high),
        (_, Diagram.False) => Conjoin(Unique(new(variable, Diagram.True, Diagram.False)), low),
        _ => DecideOnDifference(variable, low, high),
    };

    /// <summary>The diagram of the nodes that the root reaches.</summary>
    public Diagram Finish(int root, int variableCount)
    {
        bool[] isUsed = new bool[Count];
        isUsed[root] = true;
        for (int index = root; index >= Diagram.FirstInner; index--)
        {
            isUsed[_nodes[index].Low] |= isUsed[index];
            isUsed[_nodes[index].High] |= isUsed[index];
        }

        int[] moved = [.. Enumerable.Range(0, Count)];
        List<Node> kept = [default, default];
        foreach (int index in Enumerable.Range(0, Count).Where(index => index >= Diagram.FirstInner && isUsed[index]))
        {
            moved[index] = kept.Count;
            kept.Add(_nodes[index] with { Low = moved[_nodes[index].Low], High = moved[_nodes[index].High] });
        }

        return new([.. kept], moved[root], variableCount);
    }

    private int DecideOnDifference(int variable, int low, int high)
    {
        while (low != high)
        {
            (int lowFactor, int highFactor) = (FirstFactor(low), FirstFactor(high));
            if (lowFactor == highFactor)
            {
                _shared.Add(lowFactor);
                (low, high) = (OtherFactors(low), OtherFactors(high));
            }
            else if (FirstVariable(lowFactor) <= FirstVariable(highFactor))
            {
                _lowOnly.Add(lowFactor);
                low = OtherFactors(low);
            }
            else
            {
                _highOnly.Add(highFactor);
                high = OtherFactors(high);
            }
        }

        int decision = Unique(new(variable, TakeChain(_lowOnly, Diagram.True), TakeChain(_highOnly, Diagram.True)));
        return Conjoin(decision, TakeChain(_shared, low));
    }

    private int FirstFactor(int chain) => _nodes[chain].IsConjunction ? _nodes[chain].Low : chain;

    private int OtherFactors(int chain) => _nodes[chain].IsConjunction ? _nodes[chain].High : Diagram.True;

    private int FirstVariable(int factor) => factor == Diagram.True ? int.MaxValue : _nodes[factor].Variable;

    private int TakeChain(List<int> factors, int end)
    {
        for (int i = factors.Count - 1; i >= 0; i--)
        {
            end = Conjoin(factors[i], end);
        }

        factors.Clear();
        return end;
    }

    private int Conjoin(int factor, int chain) => chain == Diagram.True ? factor : Unique(new(Node.NoVariable, factor, chain));

    private int Unique(Node node)
    {
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_known, node, out bool exists);
        if (!exists)
        {
            index = Count;
            _nodes.Add(node);
        }

        return index;
    }
}
