using System.Globalization;
using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Tests;

internal static class Towns
{
    private static readonly Lazy<RouteSpace> Schematic =
        new(() => RouteSpace.Compile(MapLoader.Load(Repository.File("maps/tsukuba-schematic.osm.gz"), new()), null));

    public static RouteSpace Tsukuba => Schematic.Value;

    /// <summary>Six by six blocks of 100 m, in regions of 153 m.</summary>
    public static RouteSpace Blocks { get; } = RouteSpace.Compile(Load(BlockTown.Grid(6, 6)), GeohashLevel.FromLetters(7));

    /// <summary>The point of <see cref="Blocks"/> that is so many metres from its south-west corner.</summary>
    public static Coordinate Point(double east, double north)
    {
        double[] degrees = [.. BlockTown.At(east, north).Split(',').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        return Coordinate.FromDegrees(degrees[0], degrees[1]);
    }

    public static Place Junction(double east, double north) =>
        Blocks.Regions.Network.CreateRouter().PlaceAt(Blocks.Regions.Network.Snap(Point(east, north), Distance.FromMetres(1))!.Value);

    public static RoadNetwork Load(string osm, double? speed = null)
    {
        using TempFolder temp = new();
        return MapLoader.Load(temp.Write("blocks.osm", osm), new(speed));
    }
}
