using Dispatch.Input;
using Dispatch.Model;

namespace Dispatch.Roads.Graph;

/// <summary>Turns roads and turn bans into the state graph of the strongly connected part that has the most road.</summary>
internal static class StateGraphBuilder
{
    private const int Dropped = -1;

    public static StateGraph Build(string path, RoadLayout layout, IEnumerable<Lane[]> bans)
    {
        TurnAutomaton turns = new(layout, bans);
        List<Move> moves = KeepLargestComponent(layout, turns.StateCount, LegalMoves(path, layout, turns));
        if (moves.Count == 0)
        {
            throw new InputException(path, "has no roads on which a taxi can drive there and back. Use a larger extract.");
        }

        int[] states = [.. moves.Select(move => move.From).Distinct().OrderBy(turns.JunctionOf)];
        int[] junctions = [.. states.Select(turns.JunctionOf).Distinct()];
        int[] roads = [.. moves.Select(move => move.Lane.Road).Distinct().Order()];
        int[] newVertex = Positions(states, turns.StateCount);
        int[] newJunction = Positions(junctions, layout.Junctions.Length);
        int[] newRoad = Positions(roads, layout.Roads.Length);

        StateGraph graph = Assemble(
            Cut(layout, junctions, roads, newJunction),
            [.. states.Select(state => newJunction[turns.JunctionOf(state)])],
            [.. moves.Select(move =>
                new Move(newVertex[move.From], Lane.Of(newRoad[move.Lane.Road], move.Lane.IsBackward), newVertex[move.To]))]);
        RequireShortDrives(path, graph.Out);
        RequireShortDrives(path, graph.Out.Reversed());
        return graph;
    }

    private static List<Move> LegalMoves(string path, RoadLayout layout, TurnAutomaton turns)
    {
        ILookup<int, Lane> leaving = Enumerable.Range(0, 2 * layout.Roads.Length)
            .Select(id => new Lane(id))
            .Where(lane => layout.Roads[lane.Road].MillisecondsOf(lane) > 0)
            .ToLookup(lane => layout.Roads[lane.Road].TailOf(lane));
        List<Move> moves = [];
        foreach (int state in Enumerable.Range(0, turns.StateCount).Where(state => !turns.IsBanned(state)))
        {
            foreach (Lane lane in leaving[turns.JunctionOf(state)])
            {
                if (turns.Next(state, lane) is not TurnAutomaton.Banned and int next)
                {
                    moves.Add(new(state, lane, next));
                }
            }

            if (moves.Count > MapLimits.Arcs)
            {
                throw MapLimits.TooLarge(path, $"it allows over {MapLimits.Arcs:N0} moves between junctions");
            }
        }

        return moves;
    }

    private static List<Move> KeepLargestComponent(RoadLayout layout, int stateCount, List<Move> moves)
    {
        int[] component =
            StrongComponents.Label(Adjacency.Of(stateCount, [.. moves.Select(move => (move.From, new Arc(move.To, 0, default)))]));
        moves.RemoveAll(move => component[move.From] != component[move.To]);
        long[] size = new long[stateCount];
        HashSet<long> counted = [];
        foreach (Move move in moves.Where(move => counted.Add(((long)component[move.From] * layout.Roads.Length) + move.Lane.Road)))
        {
            size[component[move.From]] += layout.Roads[move.Lane.Road].Millimetres + 1;
        }

        int largest = Array.IndexOf(size, size.DefaultIfEmpty().Max());
        moves.RemoveAll(move => component[move.From] != largest);
        return moves;
    }

    private static int[] Positions(int[] kept, int count)
    {
        int[] positions = new int[count];
        Array.Fill(positions, Dropped);
        for (int i = 0; i < kept.Length; i++)
        {
            positions[kept[i]] = i;
        }

        return positions;
    }

    private static RoadLayout Cut(RoadLayout layout, int[] junctions, int[] roads, int[] newJunction)
    {
        List<Coordinate> points = [];
        Road[] kept = new Road[roads.Length];
        for (int i = 0; i < roads.Length; i++)
        {
            Road road = layout.Roads[roads[i]];
            kept[i] = road with { From = newJunction[road.From], To = newJunction[road.To], FirstPoint = points.Count };
            points.AddRange(layout.ShapeOf(road).Span);
        }

        return new([.. junctions.Select(junction => layout.Junctions[junction])], kept, [.. points]);
    }

    private static StateGraph Assemble(RoadLayout layout, int[] junctionOf, Move[] moves)
    {
        Array.Sort(moves, (left, right) => (left.Lane.Id, left.To, left.From).CompareTo((right.Lane.Id, right.To, right.From)));
        List<Link> links = [];
        List<(int Tail, Arc Arc)> arcs = [];
        foreach (Move move in moves)
        {
            if (links.Count == 0 || links[^1].Lane != move.Lane || links[^1].Exit != move.To)
            {
                Road road = layout.Roads[move.Lane.Road];
                links.Add(
                    new(move.Lane, arcs.Count, 0, move.To, Link.None, road.Steps, Cost.Of(road.MillisecondsOf(move.Lane), road.Millimetres)));
            }

            links[^1] = links[^1] with { EntryCount = links[^1].EntryCount + 1 };
            arcs.Add((move.From, new Arc(move.To, links.Count - 1, links[^1].Cost)));
        }

        int[] entries = [.. moves.Select(move => move.From)];
        PairOpposites(links, entries, layout.Roads.Length);
        return new(layout, Adjacency.Of(junctionOf.Length, arcs), junctionOf, [.. links], entries);
    }

    // Turning round on a road gains nothing exactly when it leads back to the very vertex that the taxi left.
    private static void PairOpposites(List<Link> links, int[] entries, int roadCount)
    {
        int[] firstLink = Adjacency.Starts(roadCount, links.Select(link => link.Lane.Road));
        for (int road = 0; road < roadCount; road++)
        {
            int first = firstLink[road];
            if (firstLink[road + 1] == first + 2 && links[first] is { EntryCount: 1 } ahead && links[first + 1] is { EntryCount: 1 } back
                && ahead.Lane == back.Lane.Opposite && entries[ahead.FirstEntry] == back.Exit && entries[back.FirstEntry] == ahead.Exit)
            {
                (links[first], links[first + 1]) = (ahead with { Opposite = first + 1 }, back with { Opposite = first });
            }
        }
    }

    // The search stops at the first drive past a limit, before any sum can overflow.
    private static void RequireShortDrives(string path, Adjacency graph)
    {
        Dijkstra search = new(graph);
        search.Start(0);
        while (search.Settle(out int vertex, out Cost cost))
        {
            if (cost.Millimetres > MapLimits.Millimetres || cost.Milliseconds > MapLimits.Milliseconds)
            {
                throw MapLimits.TooLarge(path, "it has drives of over 1,000 km or 48 hours");
            }

            search.Expand(vertex);
        }
    }

    private readonly record struct Move(int From, Lane Lane, int To);
}
