using System.Runtime.InteropServices;
using System.Text;
using Dispatch.Input;

namespace Dispatch.Roads.Tests.Sources;

/// <summary>A file of four vertices, written by hand: a T of 0 - 1 - 2 with 3 above 1, of roads of 100 m at 36 km/h.</summary>
public sealed class RouterDbTests
{
    private const uint NoVertex = 0xFFFFFFFE;

    [Fact]
    public void Roads_have_their_stored_length_and_the_cars_speed() => Assert.Equal(20, TestMaps.Load(File([])).Seconds((0, 0), (0, 200)));

    [Fact]
    public void A_banned_sequence_is_obeyed_and_entries_that_match_nothing_are_passed_over()
    {
        RoadNetwork network = TestMaps.Load(File([3, 0, 1, 3, 3, 0, 1, 3, 1, NoVertex, 3, 0, 2, 3]));

        Assert.Equal(40, network.Seconds((0, 0), (500, 100)));
        Assert.Equal(2, network.Info.Source.Restrictions);
        Assert.StartsWith("1 of 2 turn restrictions cannot be used", Assert.Single(network.Info.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_barrier_cuts_the_roads() => Assert.Equal(0.1, TestMaps.Load(File([1, 1])).Info.RoadKm);

    [Fact]
    public void A_newer_version_and_an_unknown_vehicle_are_named()
    {
        Assert.Contains("version 10", TestMaps.Refusal([10, .. File([])[1..]]), StringComparison.Ordinal);
        Assert.Contains("class 'My.Truck'", TestMaps.Refusal(File([], "My.Truck")), StringComparison.Ordinal);
    }

    [Fact]
    public void Damaged_files_fail_cleanly() =>
        Damage.AssertFailsCleanly<InputException>(File([3, 0, 1, 3]), 600, damaged => TestMaps.Load(damaged));

    private static byte[] File(uint[] restrictions, string vehicle = "Itinero.Profiles.DynamicVehicle")
    {
        byte[][] strings = [.. new[] { "highway", "residential", "maxspeed",
            "48" }.Select(text => (byte[])[(byte)(2 * text.Length), .. Encoding.Unicode.GetBytes(text)])];
        byte[] tagSet = [4, .. Bytes([.. Enumerable.Range(0, 4).Select(i => strings[..i].Sum(text => text.Length))])];
        byte[] edgeTags = [2, 0, 1, .. Blob(tagSet), .. Blob([.. strings.SelectMany(text => text)]), .. Bytes(1L), .. Bytes(0)];
        byte[] noTags = [2, 0, 0, .. Blob([]), .. Blob([])];
        byte[] columns = [1, 1, .. Text("node_id"), 3, 2, .. Bytes(1L, 0L)];
        byte[] hierarchy = [.. Text("car"), 1, 1, 1, .. Bytes(1L, 1L), .. Bytes(2, 1), .. new byte[12], .. Bytes(0, 1, 0)];
        return
        [
            9, .. new byte[16], .. Bytes(1), .. Text(vehicle), .. Text("name = 'car'"), 1, .. Bytes(0), 0, 1, 1,
            .. edgeTags, .. noTags, 1, .. Bytes(0), .. noTags, .. columns, 1, 0, .. Network(), .. hierarchy,
            .. Text("motorcar"), 1, 1, .. Bytes(0, 1, 1, restrictions.Length), .. new byte[8], .. Bytes(restrictions),
        ];
    }

    private static byte[] Network()
    {
        const int LengthAndTags = (1000 << 14) + 2;
        float[] Point(int east, int north) => [(float)OsmText.At(east, north).Latitude, (float)OsmText.At(east, north).Longitude];
        return
        [
            2, .. Bytes(5000f), 1, 1, .. Bytes(4L, 3L), .. Bytes(1, 5), .. new byte[16],
            .. Bytes(0, 1, 0, 0, LengthAndTags, 1, 2, 0, 0, LengthAndTags, 1, 3, 0, 0, LengthAndTags),
            .. Bytes([.. Point(0, 0), .. Point(0, 100), .. Point(0, 200), .. Point(100, 100)]),
            .. Bytes(3L, 2L), .. Bytes(0L, 0L, 1L), .. Bytes(Point(50, 110)), .. new byte[12],
        ];
    }

    private static byte[] Bytes<T>(params T[] values)
        where T : unmanaged => [.. MemoryMarshal.AsBytes(values.AsSpan())];

    private static byte[] Blob(byte[] content) => [.. Bytes((long)content.Length), .. content];

    private static byte[] Text(string text) => Blob(Encoding.Unicode.GetBytes(text));
}
