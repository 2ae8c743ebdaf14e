using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Diagrams;

/// <summary>What a region is to a trip: the values of its two variables that H4 allows, since a terminal is passed.</summary>
internal enum Role
{
    Avoided,
    Through,
    Terminal,
}

/// <summary>
/// H1 to H5 of "Scalable Probabilistic Routes", checked one region after another. H1 and H3 ask for one or two terminals. H2, H4
/// and H5 together ask that a passed region has one passed neighbour if it is a terminal, and else two. Counting them takes the
/// place of the clauses, of which H3 alone has a cubic number.
/// </summary>
/// <remarks>
/// A state is all that the decided regions mean for the others. Its two low bits count the terminals. Each decided region with an
/// undecided neighbour has a slot of two bits: 0 if it is avoided, else one more than the passed neighbours that it still lacks.
/// </remarks>
internal sealed class RelaxedEncoding
{
    public const ulong Start = 0;

    private const int Slots = 31;
    private const ulong TwoBits = 3;

    private readonly RegionGraph _graph;
    private readonly int[] _shiftOf;

    private RelaxedEncoding(RegionGraph graph, int[] shiftOf) => (_graph, _shiftOf) = (graph, shiftOf);

    /// <summary>The paper's n-variable: the trip passes the region.</summary>
    public static int Passes(int region) => 2 * region;

    /// <summary>The paper's s-variable: the trip starts or ends in the region.</summary>
    public static int EndsIn(int region) => (2 * region) + 1;

    /// <summary>The encoding; null if the graph is so wide that a state has too few slots, and a diagram would be vast.</summary>
    public static RelaxedEncoding? Of(RegionGraph graph)
    {
        int[] shiftOf = new int[graph.Count];
        int[] busyUntil = [.. Enumerable.Repeat(-1, Slots)];
        for (int region = 0; region < graph.Count; region++)
        {
            int slot = Array.FindIndex(busyUntil, until => until < region);
            if (slot < 0)
            {
                return null;
            }

            busyUntil[slot] = graph.NeighboursOf(region).Append(region).Max();
            shiftOf[region] = 2 * (slot + 1);
        }

        return new(graph, shiftOf);
    }

    /// <summary>H1: some region is a terminal.</summary>
    public static bool IsModel(ulong lastState) => Terminals(lastState) > 0;

    /// <summary>The state after the next region has taken a role; null if that breaks a law.</summary>
    public ulong? Next(ulong state, int region, Role role)
    {
        if (role == Role.Terminal && !TryAddTerminal(ref state))
        {
            return null;
        }

        int lacking = role == Role.Terminal ? 1 : 2;
        foreach (int earlier in _graph.NeighboursOf(region))
        {
            if (earlier < region && (int)((state >> _shiftOf[earlier]) & TwoBits) is > 0 and int slot)
            {
                int gained = role == Role.Avoided ? 0 : 1;
                lacking -= gained;
                if (!TrySetLacking(ref state, earlier, slot - 1 - gained, region))
                {
                    return null;
                }
            }
        }

        return role == Role.Avoided || TrySetLacking(ref state, region, lacking, region) ? state : null;
    }

    private static int Terminals(ulong state) => (int)(state & TwoBits);

    /// <summary>H3: no three regions are terminals.</summary>
    private static bool TryAddTerminal(ref ulong state) => Terminals(++state) <= 2;

    /// <summary>H4 and H5: a passed region has no neighbour too many. H2 and H5: it can still get those that it lacks.</summary>
    private bool TrySetLacking(ref ulong state, int passed, int lacking, int lastDecided)
    {
        int undecided = 0;
        foreach (int neighbour in _graph.NeighboursOf(passed))
        {
            undecided += neighbour > lastDecided ? 1 : 0;
        }

        ulong slot = undecided == 0 ? 0 : (ulong)(lacking + 1);
        state = (state & ~(TwoBits << _shiftOf[passed])) | (slot << _shiftOf[passed]);
        return lacking >= 0 && lacking <= undecided;
    }
}
