using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Diagrams;

/// <summary>Compiles the relaxed encoding: lists the states before each region, and then turns them into nodes from the last one up.</summary>
internal static class Compiler
{
    private const int Broken = -1;

    private static readonly Role[] Roles = Enum.GetValues<Role>();

    /// <summary>The diagram, with the regions as its order; null as soon as its states or its nodes pass <paramref name="nodeLimit"/>.</summary>
    public static Diagram? Compile(RegionGraph graph, int nodeLimit, CancellationToken cancel = default)
    {
        if (RelaxedEncoding.Of(graph) is not { } encoding)
        {
            return null;
        }

        List<int[]> layers = [];
        ulong[] states = [RelaxedEncoding.Start];
        for (int region = 0, listed = 0; region < graph.Count; region++)
        {
            cancel.ThrowIfCancellationRequested();
            layers.Add(Expand(encoding, region, ref states));
            if ((listed += states.Length) > nodeLimit)
            {
                return null;
            }
        }

        return Build(layers, [.. states.Select(state => RelaxedEncoding.IsModel(state) ? Diagram.True : Diagram.False)], nodeLimit, cancel);
    }

    /// <summary>Moves <paramref name="states"/> past a region, and gives the new state's index for each old state and role.</summary>
    private static int[] Expand(RelaxedEncoding encoding, int region, ref ulong[] states)
    {
        OrderedDictionary<ulong, bool> next = [];
        List<int> moves = new(Roles.Length * states.Length);
        foreach (ulong state in states)
        {
            foreach (Role role in Roles)
            {
                int index = Broken;
                if (encoding.Next(state, region, role) is { } reached)
                {
                    next.TryAdd(reached, true, out index);
                }

                moves.Add(index);
            }
        }

        states = [.. next.Keys];
        return [.. moves];
    }

    private static Diagram? Build(List<int[]> layers, int[] below, int nodeLimit, CancellationToken cancel)
    {
        DiagramBuilder builder = new();
        for (int region = layers.Count - 1; region >= 0; region--)
        {
            cancel.ThrowIfCancellationRequested();
            int[] moves = layers[region];
            int[] nodes = new int[moves.Length / Roles.Length];
            for (int state = 0; state < nodes.Length; state++)
            {
                int After(Role role) => moves[(Roles.Length * state) + (int)role] is not Broken and int next ? below[next] : Diagram.False;
                int avoided = builder.Decide(RelaxedEncoding.EndsIn(region), After(Role.Avoided), Diagram.False);
                int passed = builder.Decide(RelaxedEncoding.EndsIn(region), After(Role.Through), After(Role.Terminal));
                nodes[state] = builder.Decide(RelaxedEncoding.Passes(region), avoided, passed);
                if (builder.Count > nodeLimit)
                {
                    return null;
                }
            }

            below = nodes;
        }

        return builder.Finish(below[0], 2 * layers.Count);
    }
}
