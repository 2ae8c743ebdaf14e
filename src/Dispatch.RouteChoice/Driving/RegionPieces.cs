using Dispatch.Roads.Graph;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Driving;

/// <summary>
/// The roads with each strongly connected piece of a region shrunk to a point. Rivers and one-way roads make many a set of regions
/// impassable, and this small graph shows that far sooner than a search of the roads does. Immutable.
/// </summary>
internal sealed class RegionPieces
{
    private readonly int[] _pieceOfVertex;
    private readonly int[] _regionOfPiece;
    private readonly int[][] _next;

    public RegionPieces(RegionMap regions)
    {
        Adjacency roads = regions.Network.Graph.Out;
        (int Tail, Arc Arc)[] inside =
            [.. roads.WithTails().Where(move => regions.RegionOfVertex[move.Tail] == regions.RegionOfVertex[move.Arc.Head])];
        _pieceOfVertex = StrongComponents.Label(Adjacency.Of(roads.VertexCount, inside));
        _regionOfPiece = new int[_pieceOfVertex.Max() + 1];
        foreach ((int vertex, int piece) in _pieceOfVertex.Index())
        {
            _regionOfPiece[piece] = regions.RegionOfVertex[vertex];
        }

        ILookup<int, int> next = roads.WithTails()
            .Select(move => (From: _pieceOfVertex[move.Tail], To: _pieceOfVertex[move.Arc.Head]))
            .Where(move => move.From != move.To)
            .Distinct()
            .ToLookup(move => move.From, move => move.To);
        _next = [.. Enumerable.Range(0, _regionOfPiece.Length).Select(piece => next[piece].ToArray())];
    }

    /// <summary>Whether a legal drive leads from one of the sources to one of the targets with every junction in an open region.</summary>
    public bool Connects(List<Access> sources, List<Access> targets, bool[] isOpen)
    {
        bool[] isReached = new bool[_next.Length];
        Stack<int> waiting = new(sources.Select(source => _pieceOfVertex[source.Vertex]));
        while (waiting.TryPop(out int piece))
        {
            if (!isReached[piece] && isOpen[_regionOfPiece[piece]])
            {
                isReached[piece] = true;
                foreach (int next in _next[piece])
                {
                    waiting.Push(next);
                }
            }
        }

        return targets.Exists(target => isReached[_pieceOfVertex[target.Vertex]]);
    }
}
