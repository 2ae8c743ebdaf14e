using Dispatch.Input;
using Dispatch.Roads.Profiles;
using OsmSharp;
using OsmSharp.Streams;

namespace Dispatch.Roads.Sources.Osm;

/// <summary>Reads .osm.pbf with OsmSharp.</summary>
internal static class OsmPbfReader
{
    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0, 0, _, _, 0x0A, ..] && head[5..].StartsWith("\tOSMHeader"u8);

    public static void Read(InputStream bytes, OsmData data)
    {
        using CheckedPbfStream blocks = new(bytes);
        using PBFOsmStreamSource source = new(blocks);
        Tags tags = new();
        try
        {
            while (source.MoveNext())
            {
                Add(source.Current(), tags, data);
            }
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // Damage makes the library throw exceptions of many types, bare Exception among them, or hand out objects with null parts.
            throw new InputException(data.Path, "the PBF file is cut short or damaged. Download it again.", error);
        }
    }

    private static void Add(OsmGeo item, Tags tags, OsmData data)
    {
        tags.Clear();
        foreach (OsmSharp.Tags.Tag tag in item.Tags ?? Enumerable.Empty<OsmSharp.Tags.Tag>())
        {
            tags.Set(tag.Key, tag.Value);
        }

        switch (item)
        {
            case Node { Id: long id } node:
                data.AddNode(id, node.Latitude, node.Longitude, tags);
                break;
            case Way { Id: long id } way:
                data.AddWay(id, way.Nodes, tags);
                break;
            case Relation { Id: long id, Members: { } members }:
                data.AddRelation(id, [.. members.Where(member => member.Type != OsmGeoType.Relation)
                    .Select(member => new OsmMember(member.Role, member.Type == OsmGeoType.Way, member.Id))], tags);
                break;
        }
    }
}
