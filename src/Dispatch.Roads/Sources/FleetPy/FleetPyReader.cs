using System.Globalization;
using Dispatch.Input;
using Dispatch.Input.Geo;
using Dispatch.Model;

namespace Dispatch.Roads.Sources.FleetPy;

/// <summary>Reads a FleetPy network: straight one-way edges, each with its own length and time.</summary>
internal sealed class FleetPyReader(FleetPyFolder folder, MapDraft draft, CancellationToken cancel)
{
    private const int MaxCrsBytes = 1000;

    private static readonly Column NodeIndex = new("node_index");
    private static readonly Column X = new("pos_x");
    private static readonly Column Y = new("pos_y");
    private static readonly Column StopOnly = new("is_stop_only") { Optional = true };
    private static readonly Column From = new("from_node");
    private static readonly Column To = new("to_node");
    private static readonly Column Metres = new("distance");
    private static readonly Column Seconds = new("travel_time");

    private readonly SortedDictionary<long, Coordinate> _nodes = [];

    public static MapSource Read(FleetPyFolder folder, MapDraft draft, CancellationToken cancel) =>
        new FleetPyReader(folder, draft, cancel).Read();

    private static double Amount(Table table, Column column, double limit) =>
        table.Number(column) is >= 0 and double amount && amount <= limit
            ? amount
            : throw table.Unreadable(column, $"a number from 0 to {limit:N0}");

    private MapSource Read()
    {
        ReadNodes(ReadProjection());
        draft.Nodes = new([.. _nodes.Keys], [.. _nodes.Values]);
        Array.ForEach(draft.Nodes.Positions, position => draft.AddJunction(position));
        SortedDictionary<Edge, double> edges = ReadEdges();
        RequirePlausibleScale(edges.Keys);

        // Two opposite edges of one length are one two-way road, so that a stop along it serves both directions.
        foreach ((Edge edge, double seconds) in edges)
        {
            double? back = edge.From != edge.To && edges.TryGetValue(new(edge.To, edge.From, edge.Length), out double found) ? found : null;
            if (back is null || edge.From < edge.To)
            {
                Coordinate[] positions = draft.Nodes.Positions;
                draft.AddRoad(edge.From, edge.To, [positions[edge.From], positions[edge.To]], edge.Length, RoadClass.Street, seconds, back);
            }
        }

        return draft.Describe(MapSource.FleetPy, restrictions: 0);
    }

    private Projection ReadProjection()
    {
        if (folder.Crs is null)
        {
            return Projection.Degrees;
        }

        string name = TextFile.ReadAll(folder.Crs, MaxCrsBytes).Trim();
        return (int.TryParse(name.Split(':')[^1], CultureInfo.InvariantCulture, out int code) ? Projection.FromEpsg(code) : null)
            ?? throw new InputException(
                folder.Crs, $"cannot use {Table.Quote(name)}. Convert the nodes to degrees (EPSG:4326) or a UTM zone (such as EPSG:32632).");
    }

    private void ReadNodes(Projection projection)
    {
        using Table table = Table.Open(folder.Nodes, [NodeIndex, X, Y, StopOnly]);
        int stopOnly = 0;
        while (table.Next())
        {
            cancel.ThrowIfCancellationRequested();
            (double latitude, double longitude) = projection.ToDegrees(table.Degrees(X), table.Degrees(Y));
            Coordinate position = Coordinate.AreDegrees(latitude, longitude) ? Coordinate.FromDegrees(latitude, longitude)
                : throw table.Error(
                    X, "the position is not on the earth. Check that crs.info names the coordinate system, and that x is east and y north.");
            if (!_nodes.TryAdd(table.Integer(NodeIndex), position))
            {
                throw table.Error(NodeIndex, $"node {table.Text(NodeIndex)} is listed twice. Remove one.");
            }

            stopOnly += table.Text(StopOnly).ToLowerInvariant() is "true" or "1" ? 1 : 0;
            if (_nodes.Count > MapLimits.Junctions)
            {
                throw MapLimits.TooLarge(folder.Nodes, $"it has over {MapLimits.Junctions:N0} nodes");
            }
        }

        if (stopOnly > 0)
        {
            draft.Warnings.Add($"Taxis may also drive through the nodes that are marked is_stop_only ({stopOnly:N0} of {_nodes.Count:N0}).");
        }
    }

    private SortedDictionary<Edge, double> ReadEdges()
    {
        SortedDictionary<Edge, double> edges = new(Comparer<Edge>.Create((left, right) => left.Key.CompareTo(right.Key)));
        using Table table = Table.Open(folder.Edges, [From, To, Metres, Seconds]);
        while (table.Next())
        {
            cancel.ThrowIfCancellationRequested();
            Edge edge =
                new(Junction(table, From), Junction(table, To), Distance.FromMetres(Amount(table, Metres, MapLimits.Millimetres / 1000)));
            edges[edge] = Math.Min(Amount(table, Seconds, MapLimits.Milliseconds / 1000), edges.GetValueOrDefault(edge, double.MaxValue));
            if (edges.Count > 2 * MapLimits.Roads)
            {
                throw MapLimits.TooLarge(folder.Edges, $"it has over {2 * MapLimits.Roads:N0} edges");
            }
        }

        return edges.Count > 0 ? edges : throw new InputException(folder.Edges, "has no roads. Add a row for each edge.");
    }

    private int Junction(Table table, Column column) => Array.BinarySearch(draft.Nodes.Indexes, table.Integer(column)) is >= 0 and int junction
        ? junction
        : throw table.Error(column, $"there is no node {table.Text(column)} in {Path.GetFileName(folder.Nodes)}. Add it, or remove the edge.");

    // Without crs.info, small metres would pass for degrees.
    private void RequirePlausibleScale(ICollection<Edge> edges)
    {
        Coordinate[] positions = draft.Nodes.Positions;
        double straightMetres = edges.Sum(edge => positions[edge.From].DistanceTo(positions[edge.To]).Metres);
        if (folder.Crs is null && straightMetres > 10 * edges.Sum(edge => edge.Length.Metres))
        {
            throw new InputException(
                folder.Nodes, "the positions do not fit the edges' lengths when read as degrees. Name their coordinate system in crs.info.");
        }
    }

    private readonly record struct Edge(int From, int To, Distance Length)
    {
        public (int, int, long) Key => (From, To, Length.Millimetres);
    }
}
