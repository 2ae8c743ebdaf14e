using Dispatch.Model;

namespace Dispatch.Roads.Sources.Itinero;

/// <summary>A road of a .routerdb file. Its length is the stored one, which is truer than that of its simplified shape.</summary>
internal readonly record struct RouterDbEdge(int From, int To, uint TagSet, Distance Length);

/// <summary>The section of a .routerdb file that holds its vertices, edges and shapes.</summary>
internal sealed class RouterDbNetwork
{
    private const int WordsPerEdge = 5;
    private const int TagSetBits = 14;

    // One less than a power of two, as the library has it.
    private const int ShapeRadix = 65535;

    private readonly RouterDbInput _input;
    private readonly uint[] _edges;
    private readonly float[] _vertices;
    private readonly ulong[] _shapes;
    private readonly float[] _shapePoints;

    /// <summary>Reads the section that comes next in the file.</summary>
    public RouterDbNetwork(RouterDbInput input)
    {
        _input = input;
        input.Skip(input.Expect(2, "the network") == 2 ? sizeof(float) : 0);
        int elevationBytes = input.Expect(2, "the geometry") == 2 && input.Read<byte>() == 1 ? sizeof(short) : 0;
        input.Expect(1, "the graph");
        (long vertexCount, long edgeCount) = (input.Read<long>(), input.Read<long>());
        if (input.Read<int>() != 1 || input.Read<int>() != WordsPerEdge || (ulong)edgeCount > int.MaxValue)
        {
            throw input.Damaged("its edges have an unknown layout");
        }

        input.Skip(vertexCount, sizeof(uint));
        _edges = input.ReadArray<uint>(edgeCount * WordsPerEdge);
        _vertices = input.ReadArray<float>(2 * vertexCount);
        input.Skip(vertexCount, elevationBytes);
        (long shapeCount, long floatCount) = (input.Read<long>(), input.Read<long>());
        _shapes = input.ReadArray<ulong>(shapeCount);
        _shapePoints = input.ReadArray<float>(floatCount);
        input.Skip(floatCount / 2, elevationBytes);
        input.Skip(edgeCount, sizeof(uint));
    }

    /// <summary>Some of them have no edge.</summary>
    public int VertexCount => _vertices.Length / 2;

    public int EdgeCount => _edges.Length / WordsPerEdge;

    public Coordinate PositionOf(int vertex) => Point(_vertices, vertex);

    public RouterDbEdge EdgeAt(int edge)
    {
        ReadOnlySpan<uint> words = _edges.AsSpan(edge * WordsPerEdge, WordsPerEdge);
        return words[0] < VertexCount && words[1] < VertexCount
            ? new((int)words[0], (int)words[1], words[4] % (1 << TagSetBits), Distance.FromMillimetres(100L * (words[4] >> TagSetBits)))
            : throw _input.Damaged($"edge {edge} joins a vertex that is not in the file");
    }

    /// <summary>The edge's points, with both its ends.</summary>
    public Coordinate[] ShapeOf(int edge)
    {
        (ulong first, ulong count) = Math.DivRem(edge < _shapes.Length ? _shapes[edge] : 0, ShapeRadix);
        return first + count <= (ulong)_shapePoints.Length / 2
            ? [PositionOf(EdgeAt(edge).From), .. Enumerable.Range((int)first, (int)count).Select(point => Point(_shapePoints, point)),
                PositionOf(EdgeAt(edge).To)]
            : throw _input.Damaged($"the shape of edge {edge} is not in the file");
    }

    private Coordinate Point(float[] pairs, int index) => Coordinate.AreDegrees(pairs[2 * index], pairs[(2 * index) + 1])
        ? Coordinate.FromDegrees(pairs[2 * index], pairs[(2 * index) + 1])
        : throw _input.Damaged("a point is not on the earth");
}
