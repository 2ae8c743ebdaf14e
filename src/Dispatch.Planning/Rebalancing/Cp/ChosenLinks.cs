using Dispatch.Sat;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Cp;

/// <summary>Follows the trail, and keeps the links and truck types that are true for the propagators that come after it.</summary>
internal sealed class ChosenLinks : IPropagator
{
    public const int Unknown = -1;

    private readonly Dictionary<Literal, (int From, int To)> _links = [];
    private readonly Dictionary<Literal, (int Station, int Type)> _types = [];
    private int _seen;

    public ChosenLinks(CpModel model)
    {
        int size = model.Problem.Size;
        (Next, Previous, Type) =
            ([.. Enumerable.Repeat(Unknown, size)], [.. Enumerable.Repeat(Unknown, size)], [.. Enumerable.Repeat(Unknown, size)]);
        for (int from = 0; from < size; from++)
        {
            for (int to = 0; to < size; to++)
            {
                _links[model.Links[from, to]] = (from, to);
            }

            for (int type = 0; type < model.HasType.Length; type++)
            {
                _types[model.HasType[type][from]] = (from, type);
            }
        }

        _links.Remove(Literal.False);
        _types.Remove(Literal.False);
    }

    /// <summary>By station. The depot's entries mean nothing.</summary>
    public int[] Next { get; }

    public int[] Previous { get; }

    public int[] Type { get; }

    /// <summary>Stations that have got a link or a type. The reader takes them out.</summary>
    public HashSet<int> Changed { get; } = [];

    public void Propagate(Inference inference)
    {
        for (; _seen < inference.Trail.Length; _seen++)
        {
            Note(inference.Trail[_seen], isTrue: true);
        }
    }

    public void Backtrack(Inference inference, int trailLength)
    {
        while (_seen > trailLength)
        {
            Note(inference.Trail[--_seen], isTrue: false);
        }
    }

    private void Note(Literal literal, bool isTrue)
    {
        int station = Depot;
        if (literal.IsNegated)
        {
            return;
        }

        if (_links.TryGetValue(literal, out (int From, int To) link))
        {
            (Next[link.From], Previous[link.To]) = isTrue ? (link.To, link.From) : (Unknown, Unknown);
            station = Math.Max(link.From, link.To);
        }
        else if (_types.TryGetValue(literal, out (int Station, int Type) choice))
        {
            (Type[choice.Station], station) = (isTrue ? choice.Type : Unknown, choice.Station);
        }

        if (isTrue && station != Depot)
        {
            Changed.Add(station);
        }
    }
}
