using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.Roads.Graph;

namespace Dispatch.RouteChoice.Regions;

/// <summary>A map cut into regions: the geohash cells that hold a junction, numbered in the diagram's variable order. Immutable.</summary>
internal sealed class RegionMap
{
    private readonly Cell[] _cells;
    private readonly Dictionary<Cell, int> _regionOfCell;

    public RegionMap(RoadNetwork network, GeohashLevel level)
    {
        (Network, Level) = (network, level);
        RoadLayout layout = network.Graph.Layout;
        Cell[] cellOfJunction = [.. layout.Junctions.Select(level.CellOf)];
        (Cell One, Cell Other)[] edges = WithoutCutCorners(
            [.. layout.Roads.Select(road => (One: cellOfJunction[road.From], Other: cellOfJunction[road.To])).Where(edge => edge.One != edge.Other)]);
        _cells = SweepOrder.Of([.. cellOfJunction.Distinct()], edges);
        _regionOfCell = _cells.Index().ToDictionary(each => each.Item, each => each.Index);
        Graph = new(_cells.Length, edges.Select(edge => (_regionOfCell[edge.One], _regionOfCell[edge.Other])));
        RegionOfVertex = [.. network.Graph.JunctionOf.Select(junction => _regionOfCell[cellOfJunction[junction]])];
    }

    public RoadNetwork Network { get; }

    public GeohashLevel Level { get; }

    /// <summary>Connected, as the roads are.</summary>
    public RegionGraph Graph { get; }

    public int[] RegionOfVertex { get; }

    public int Count => _cells.Length;

    public static int CountAt(RoadNetwork network, GeohashLevel level) => network.Graph.Layout.Junctions.Select(level.CellOf).Distinct().Count();

    /// <summary>The region that holds the point; null if its cell has no junction.</summary>
    public int? RegionAt(Coordinate point) => _regionOfCell.TryGetValue(Level.CellOf(point), out int region) ? region : null;

    public string NameOf(int region) => Level.NameOf(_cells[region]);

    /// <summary>The region of each junction on a path.</summary>
    public IEnumerable<int> RegionsAlong(IEnumerable<Place> path) =>
        path.Where(place => place.IsVertex).Select(place => RegionOfVertex[place.Vertex]);

    // One road across a corner would be a chord, and so forbid every trip that turns that corner by way of the third cell.
    private static (Cell One, Cell Other)[] WithoutCutCorners(HashSet<(Cell One, Cell Other)> edges)
    {
        ILookup<Cell, Cell> beside = edges.Where(edge => edge.One.SharesSideWith(edge.Other))
            .SelectMany(edge => new[] { edge, (One: edge.Other, Other: edge.One) })
            .ToLookup(edge => edge.One, edge => edge.Other);
        return [.. edges.Where(edge => !beside[edge.One].Intersect(beside[edge.Other]).Any())];
    }
}
