using System.Runtime.InteropServices;
using Dispatch.Input;
using Dispatch.Model;

namespace Dispatch.Roads.Sources.Osm;

/// <summary>Cuts drivable ways into roads at junctions, barriers and missing nodes. Ways go by id, so the file's order does not matter.</summary>
internal sealed class OsmRoadBuilder(OsmData data, MapDraft draft)
{
    private readonly Dictionary<long, int> _uses = [];
    private readonly Dictionary<long, int> _junctions = [];
    private readonly Dictionary<long, Range> _roadsOfWay = [];
    private readonly List<Coordinate> _shape = [];

    public static MapSource Build(OsmData data, string format, MapDraft draft) => new OsmRoadBuilder(data, draft).Build(format);

    private static long[] WithoutRepeats(long[] nodes) => [.. nodes.Where((node, i) => i == 0 || node != nodes[i - 1])];

    private MapSource Build(string format)
    {
        (long Id, OsmWay Way)[] ways =
            [.. data.Ways.Keys.Order().Select(id => (id, data.Ways[id] with { Nodes = WithoutRepeats(data.Ways[id].Nodes) }))];
        foreach (long node in ways.SelectMany(way => way.Way.Nodes))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_uses, node, out _)++;
        }

        foreach ((long id, OsmWay way) in ways)
        {
            int first = draft.Roads.Count;
            Cut(way);
            _roadsOfWay[id] = first..draft.Roads.Count;
        }

        RequireRoads();
        if (_uses.Keys.Count(node => !data.Nodes.ContainsKey(node)) is > 0 and int missing)
        {
            string subject = missing == 1 ? "1 node that a road names is" : $"{missing:N0} nodes that roads name are";
            draft.Warnings.Add($"{subject} missing from the file. The roads are split there.");
        }

        int restrictions = new OsmTurnBans(draft, _junctions, _roadsOfWay).AddAll(data.Restrictions);
        return draft.Describe(format, restrictions) with { IsSchematic = data.IsSchematic };
    }

    private void RequireRoads()
    {
        if (draft.Roads.Count == 0)
        {
            throw new InputException(data.Path, data switch
            {
                { WayCount: 0, Nodes.Count: 0 } => "has no roads, nor any other OpenStreetMap data. Check the area, and download it again.",
                { WayCount: 0 } => "has nodes but no ways, so no roads. If it was cut short, download it again.",
                { Ways.Count: 0 } =>
                    $"has no roads that a taxi may drive on among its {data.WayCount:N0} ways. Use an extract with highway tags.",
                _ => "has no roads that can be placed: their nodes are missing. Export the ways together with their nodes.",
            });
        }
    }

    private void Cut(OsmWay way)
    {
        long[] nodes = way.Nodes;
        long start = 0;
        _shape.Clear();
        for (int i = 0; i < nodes.Length; i++)
        {
            if (!data.Nodes.TryGetValue(nodes[i], out Coordinate position))
            {
                _shape.Clear();
                continue;
            }

            _shape.Add(position);
            bool isLast = i == nodes.Length - 1 || !data.Nodes.ContainsKey(nodes[i + 1]);
            if (_shape.Count > 1 && (isLast || _uses[nodes[i]] > 1 || data.Barriers.Contains(nodes[i])))
            {
                draft.AddRoad(JunctionAt(start), JunctionAt(nodes[i]), CollectionsMarshal.AsSpan(_shape), ShapeLength(), way.Rules);
                _shape.RemoveRange(0, _shape.Count - 1);
            }

            start = _shape.Count == 1 ? nodes[i] : start;
        }
    }

    private Distance ShapeLength()
    {
        Distance length = Distance.Zero;
        for (int i = 1; i < _shape.Count; i++)
        {
            length += _shape[i - 1].DistanceTo(_shape[i]);
        }

        return length;
    }

    private int JunctionAt(long node) =>
        _junctions.TryGetValue(node, out int junction)
            ? junction
            : _junctions[node] = draft.AddJunction(data.Nodes[node], data.Barriers.Contains(node));
}
