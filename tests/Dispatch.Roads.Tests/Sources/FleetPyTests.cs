using System.Text;
using Dispatch.Input;
using Dispatch.Model;

namespace Dispatch.Roads.Tests.Sources;

public sealed class FleetPyTests : IDisposable
{
    private const string Nodes = "node_index,is_stop_only,pos_x,pos_y\n0,False,10,0\n1,False,10.001,0\n2,False,10.001,0.001\n7,False,11,1\n";
    private const string Edges = "from_node,to_node,distance,travel_time\n0,1,120,12\n1,0,120,24\n1,2,110,10\n2,0,160,20.5\n";

    private readonly TempFolder _folder = new();

    [Fact]
    public void Edges_keep_their_own_times_and_lengths_and_opposite_ones_are_one_road()
    {
        RoadNetwork network = Load(Nodes, Edges, "epsg:4326\r\n");
        Router router = network.CreateRouter();
        Place Node(int index) => router.PlaceAt(network.Snap(network.FindNode(index)!.Value, Distance.Zero)!.Value);

        Assert.Equal((32.5, 280), (router.Between(Node(2), Node(1)).Seconds, router.DistanceBetween(Node(2), Node(1)).Metres));
        Assert.Equal(12, network.Seconds((55.6, 0), (0, 0)));
        Assert.Equal((3, 0.39, false), (network.Info.Junctions, network.Info.RoadKm, network.Info.IsOpenStreetMap));
    }

    [Fact]
    public void A_node_outside_the_connected_part_is_still_found()
    {
        RoadNetwork network = Load(Nodes, Edges, crs: null);

        Assert.True(network.HasNodeIndexes);
        Assert.Equal(Coordinate.FromDegrees(1, 11), network.FindNode(7));
        Assert.Null(network.FindNode(3));
    }

    [Fact]
    public void A_spreadsheets_semicolons_and_decimal_commas_give_the_same_graph() => Assert.Equal(
        Load(Nodes, Edges, crs: null).Info.Fingerprint,
        Load(Nodes.Replace(',', ';').Replace('.', ','), Edges.Replace(',', ';').Replace('.', ',').ToUpperInvariant(), crs: null)
            .Info.Fingerprint);

    [Theory]
    [InlineData("1,False,10,0\n", "", "EPSG:4326", "node 1 is listed twice")]
    [InlineData("8,False,696681,5331284\n", "", "EPSG:4326", "line 6: column 'pos_x': the position is not on the earth")]
    [InlineData("", "2,9,10,1\n", "EPSG:4326", "line 6: column 'to_node': there is no node 9")]
    [InlineData("", "2,1,10,-1\n", "EPSG:4326", "column 'travel_time': cannot read '-1'")]
    [InlineData("", "", "EPSG:31468", "cannot use 'EPSG:31468'")]
    [InlineData("", "0,7,1.4,1\n", null, "Name their coordinate system in crs.info")]
    public void A_faulty_network_is_refused_with_its_place(string node, string edge, string? crs, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load(Nodes + node, Edges + edge, crs)).Message, StringComparison.Ordinal);

    [Fact]
    public void Damaged_files_fail_cleanly()
    {
        Damage.AssertFailsCleanly<InputException>(
            Encoding.UTF8.GetBytes(Nodes), 60, nodes => Load(Encoding.Latin1.GetString(nodes), Edges, "EPSG:32632"));
        Damage.AssertFailsCleanly<InputException>(
            Encoding.UTF8.GetBytes(Edges), 60, edges => Load(Nodes, Encoding.Latin1.GetString(edges), "EPSG:4326"));
    }

    public void Dispose() => _folder.Dispose();

    private RoadNetwork Load(string nodes, string edges, string? crs)
    {
        _folder.Write("base/nodes.csv", nodes);
        _folder.Write("base/edges.csv", edges);
        if (crs is not null)
        {
            _folder.Write("base/crs.info", crs);
        }

        return MapLoader.Load(_folder.Root, new(), cache: null);
    }
}
