using Dispatch.Input;
using Dispatch.Roads.Sources.Osm;

namespace Dispatch.Roads.Sources;

/// <summary>Tells a map's format from its content, never from its name, and reads it.</summary>
internal static class MapReader
{
    private const string Formats = "Give OpenStreetMap data (.osm, .osm.pbf or Overpass JSON), an Itinero .routerdb or a FleetPy network folder.";

    public static MapSource Read(MapDraft draft, MapOptions options, CancellationToken cancel)
    {
        using InputStream bytes = InputFile.Open(draft.Path);
        ReadOnlySpan<byte> head = bytes.Peek(64);
        OsmData osm = new(draft.Path, options.CreateProfile(), cancel);
        if (OsmPbfReader.Recognises(head))
        {
            OsmPbfReader.Read(bytes, osm);
            return OsmRoadBuilder.Build(osm, "osm-pbf", draft);
        }

        // A byte-order mark, white space and the zeros of UTF-16 come before the first sign.
        switch (bytes.Peek(4096).TrimStart<byte>([0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0, .. " \t\r\n"u8]))
        {
            case []:
                throw new InputException(draft.Path, "is empty. Download or export the map again.");
            case [(byte)'<', ..]:
                OsmXmlReader.Read(TextFile.Open(bytes), osm);
                return OsmRoadBuilder.Build(osm, "osm-xml", draft);
            case [(byte)'{', ..]:
                OverpassJsonReader.Read(TextFile.Open(bytes), osm);
                return OsmRoadBuilder.Build(osm, "overpass-json", draft);
            case [(byte)'P', (byte)'K', 3, 4, ..]:
                throw new InputException(draft.Path, $"is a zip archive. Unpack it. {Formats}");
            default:
                throw new InputException(draft.Path, $"is not a map in a known format. {Formats}");
        }
    }
}
