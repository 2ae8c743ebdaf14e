using System.Text;
using System.Xml;
using System.Xml.Linq;
using Dispatch.Roads;

namespace Dispatch.Samples.Maps;

/// <summary>Writes a street grid as OSM XML. Its ids are negative, as those of objects that are not in OpenStreetMap must be.</summary>
internal static class SchematicWriter
{
    public static void Write(Town town, StreetGrid grid, Stream stream)
    {
        XElement osm = new(
            "osm",
            new XAttribute("version", "0.6"),
            new XAttribute("generator", MapSource.SchematicGenerator),
            new XAttribute("upload", "never"),
            new XElement("note", $"A schematic, generated street grid at the coordinates of {town.Name}. These are not its real roads."),
            grid.Nodes.Select(
                (node, i) => new XElement("node", Id("id", i), new XAttribute("lat", node.Latitude), new XAttribute("lon", node.Longitude))),
            grid.Streets.Select(Way),
            grid.Bans.Select(Relation));
        using XmlWriter writer = XmlWriter.Create(stream, new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        osm.Save(writer);
    }

    private static XElement Way(Street street, int number) => new(
        "way",
        Id("id", number),
        new XElement("nd", Id("ref", street.From)),
        new XElement("nd", Id("ref", street.To)),
        Tag("highway", street.Highway),
        Tag("maxspeed", street.MaxSpeed),
        street.IsOneWay ? Tag("oneway", "yes") : null);

    private static XElement Relation(TurnBan ban, int number) => new(
        "relation",
        Id("id", number),
        Member("way", ban.From, "from"),
        Member("node", ban.Via, "via"),
        Member("way", ban.To, "to"),
        Tag("type", "restriction"),
        Tag("restriction", ban.Restriction));

    private static XElement Member(string type, int number, string role) =>
        new("member", new XAttribute("type", type), Id("ref", number), new XAttribute("role", role));

    private static XElement Tag(string key, object value) => new("tag", new XAttribute("k", key), new XAttribute("v", value));

    private static XAttribute Id(string name, int number) => new(name, -1 - number);
}
