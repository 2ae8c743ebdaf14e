using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Dispatch.Input;
using ICSharpCode.SharpZipLib.BZip2;
using OsmSharp;
using OsmSharp.Streams;

namespace Dispatch.Roads.Tests.Sources;

public sealed class OsmFileTests
{
    private static readonly string Xml = OsmText.TwoBlocks().Node('x', 150, 100, "barrier=bollard")
        .Way("ab", "oneway=yes").Ways("bc", "be", "ad", "dexfc").Restrict("no_left_turn", "ab", "b", "be").ToString();

    [Theory]
    [InlineData("pbf", "osm-pbf")]
    [InlineData("pbf.gz", "osm-pbf")]
    [InlineData("json", "overpass-json")]
    [InlineData("json.utf16", "overpass-json")]
    [InlineData("xml.gz", "osm-xml")]
    [InlineData("xml.bz2", "osm-xml")]
    [InlineData("xml.utf16", "osm-xml")]
    [InlineData("xml.indented", "osm-xml")]
    [InlineData("xml.reversed", "osm-xml")]
    public void Every_form_of_a_map_is_known_by_its_content_and_gives_the_same_graph(string form, string format)
    {
        MapInfo info = TestMaps.Load(Saved(form)).Info;

        Assert.Equal((format, 2), (info.Source.Format, info.Source.Restrictions));
        Assert.Equal(TestMaps.Load(Saved("xml")).Info.Fingerprint, info.Fingerprint);
    }

    [Fact]
    public void A_decimal_comma_locale_gives_the_same_graph()
    {
        byte[] file = Encoding.UTF8.GetBytes(Xml.Replace("v='36'", "v='36.5'", StringComparison.Ordinal));
        string expected = TestMaps.Load(file).Info.Fingerprint;
        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        try
        {
            Assert.Equal(expected, TestMaps.Load(file).Info.Fingerprint);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void A_way_is_split_at_a_missing_node_and_the_count_is_reported()
    {
        RoadNetwork network = OsmText.TwoBlocks().Node('x', 40, 0).Node('y', 60, 0).Ways("ax?yb", "adeb").Load();

        Assert.Equal(38, network.Seconds((40, 0), (60, 0)));
        Assert.StartsWith("1 node that a road names is missing", Assert.Single(network.Info.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_JOSM_file_keeps_its_new_objects_and_loses_its_deleted_ones()
    {
        RoadNetwork network = OsmText.TwoBlocks().Way("ad")
            .Raw("<way id='-1' action='modify'><nd ref='100'/><nd ref='101'/><nd ref='98'/><tag k='highway' v='road'/><tag k='maxspeed' v='36'/></way>")
            .Raw("<way id='-2' action='delete'><nd ref='97'/><nd ref='98'/><tag k='highway' v='primary'/></way>")
            .Raw("<node id='-3' visible='false'/>").Load();

        Assert.Equal(30, network.Seconds((0, 0), (100, 0)));
    }

    [Theory]
    [InlineData("""<osm><way id="1"><nd ref="1" lat="0" lon="0"/><nd ref="2" lat="0,001" lon="0"/><tag k="highway" v="road"/></way></osm>""")]
    [InlineData("""{"elements":[{"type":"way","id":1,"nodes":[1,2,3],"geometry":[{"lat":0,"lon":0},{"lat":0.001,"lon":0},null],"tags":{"highway":"road"}}]}""")]
    public void Positions_may_stand_in_the_ways(string text) =>
        Assert.Equal(0.1112, TestMaps.Load(Encoding.UTF8.GetBytes(text)).Info.RoadKm, 4);

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(" \r\n", "is empty")]
    [InlineData("<!DOCTYPE html><html><body><p>504<br></body></html>", "is an HTML page")]
    [InlineData("<?xml version='1.0'?>\n<html xmlns='http://www.w3.org/1999/xhtml'/>", "is an HTML page")]
    [InlineData("<gpx/>", "its root is 'gpx'")]
    [InlineData("<osm/>", "has no roads, nor any other")]
    [InlineData("<osm><node id='1' lat='1' lon='1'/></osm>", "has nodes but no ways")]
    [InlineData("<osm><way id='1'><tag k='building' v='yes'/></way></osm>", "no roads that a taxi may drive on")]
    [InlineData("<osm><way id='1'><nd ref='1'/><nd ref='2'/><tag k='highway' v='road'/></way></osm>", "their nodes are missing")]
    [InlineData("<osm><way id='1'><nd ref='1' lat='0' lon='0'/><nd ref='2' lat='1' lon='0'/><tag k='highway' v='motorway'/></way></osm>",
        "there and back")]
    [InlineData("<osm><way id='1'><nd ref='1' lat='0' lon='0'/><nd ref='2' lat='36' lon='140'/><tag k='highway' v='road'/></way></osm>",
        "over 1,000 km")]
    [InlineData("\n<osm>\n<node id='1' lat='95' lon='1'/></osm>", "line 3: <node> has lat='95'")]
    [InlineData("<osm>\n<node id='1' lon='1'/></osm>", "line 2: <node> has no lat")]
    [InlineData("<osm>\n<node id='1' lat='1' lon='1'/>\n<way id=", "line 3: the XML is cut short")]
    [InlineData("<osm><remark> runtime error: Query timed out </remark></osm>", "reported 'runtime error: Query timed out'")]
    [InlineData("<!DOCTYPE osm [<!ENTITY e 'x'>]><osm><note>&e;</note></osm>", "cut short or damaged")]
    [InlineData("<osm><a><a><a><a><a><a><a><a><a><a><a><a><a><a><a><a><a><a>", "nested over 16 deep")]
    [InlineData("""{"type":"FeatureCollection","features":[]}""", "GeoJSON")]
    [InlineData("""{"elements":[],"remark":"runtime error: out of memory"}""", "out of memory")]
    [InlineData("""{"elements":[{"type":"way","id":1}]}""", "element 1 lacks a field")]
    [InlineData("""{"elements":[{"type":"Way","id":"7.0"}]}""", "element 7 is of type 'Way'")]
    [InlineData("from,to\n1,2", "is not a map in a known format")]
    public void A_file_that_is_no_usable_map_gets_an_error_that_says_which(string text, string cause) =>
        Assert.Contains(cause, TestMaps.Refusal(Encoding.UTF8.GetBytes(text)), StringComparison.Ordinal);

    [Fact]
    public void A_PBF_file_that_is_cut_anywhere_is_refused()
    {
        byte[] whole = Saved("pbf");

        Assert.All(
            Enumerable.Sequence(whole.Length - 1, 15, -7), length => Assert.Matches("cut short|no roads", TestMaps.Refusal(whole[..length])));
    }

    [Fact]
    public void Damage_to_a_packed_PBF_file_never_gives_another_map()
    {
        string sound = TestMaps.Load(Saved("pbf")).Info.Fingerprint;

        Damage.AssertFailsCleanly<InputException>(Saved("pbf"), 60, damaged => Assert.Equal(sound, TestMaps.Load(damaged).Info.Fingerprint));
    }

    [Theory]
    [InlineData("xml", 200)]
    [InlineData("json", 200)]
    [InlineData("raw-pbf", 60)]
    public void Damaged_files_fail_cleanly(string form, int count) =>
        Damage.AssertFailsCleanly<InputException>(Saved(form), count, damaged => TestMaps.Load(damaged));

    private static byte[] Saved(string form) => form.Split('.') switch
    {
        ["xml"] => Encoding.UTF8.GetBytes(Xml),
        ["json"] => JsonSerializer.SerializeToUtf8Bytes(new { elements = Objects().Select(ToJson) }),
        ["pbf" or "raw-pbf"] => Written(stream => WritePbf(stream, compress: form == "pbf")),
        [string inner, "gz"] => Written(stream => Pack(Saved(inner), new GZipStream(stream, CompressionLevel.Fastest))),
        [string inner, "bz2"] => Written(stream => Pack(Saved(inner), new BZip2OutputStream(stream))),
        [string inner, "utf16"] => [0xFF, 0xFE, .. Encoding.Convert(Encoding.UTF8, Encoding.Unicode, Saved(inner))],
        [string inner, "indented"] => [.. "\r\n  "u8, .. Saved(inner)],
        _ => Encoding.UTF8.GetBytes($"<osm>{string.Concat(Xml.Split('\n')[2..^2].Reverse())}</osm>"),
    };

    private static OsmGeo[] Objects() => [.. new XmlOsmStreamSource(new MemoryStream(Saved("xml")))];

    private static object ToJson(OsmGeo item) => new
    {
        type = item.Type.ToString().ToLowerInvariant(),
        id = item.Id,
        lat = (item as Node)?.Latitude,
        lon = (item as Node)?.Longitude,
        nodes = (item as Way)?.Nodes,
        members = (item as Relation)?.Members.Select(member =>
            new { type = member.Type.ToString().ToLowerInvariant(), @ref = member.Id, role = member.Role }),
        tags = item.Tags?.DistinctBy(tag => tag.Key).ToDictionary(tag => tag.Key, tag => tag.Value) ?? [],
    };

    private static void WritePbf(Stream stream, bool compress)
    {
        OsmGeo[] objects = Objects();
        foreach (OsmGeo item in objects)
        {
            (item.Version, item.ChangeSetId, item.UserId, item.UserName, item.TimeStamp) = (1, 1, 1, "", DateTime.UnixEpoch);
            item.Tags ??= new OsmSharp.Tags.TagsCollection();
            if (item is Node node)
            {
                // The writer cuts off where it should round.
                (node.Latitude, node.Longitude) = (node.Latitude + 1e-8, node.Longitude + 1e-8);
            }
        }

        PBFOsmStreamTarget target = new(stream, compress);
        target.RegisterSource(objects);
        target.Pull();
    }

    private static void Pack(byte[] content, Stream packer)
    {
        using (packer)
        {
            packer.Write(content);
        }
    }

    private static byte[] Written(Action<Stream> write)
    {
        using MemoryStream stream = new();
        write(stream);
        return stream.ToArray();
    }
}
