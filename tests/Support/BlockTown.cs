using System.Globalization;
using System.Text;

namespace Dispatch.Testing;

/// <summary>Maps for cases worked on paper: square blocks of 100 m at the equator, with points given in metres east and north.</summary>
internal static class BlockTown
{
    private const double MetresPerDegree = 111_195.08;

    /// <summary>A point as the two CSV cells of its latitude and longitude.</summary>
    public static string At(double east, double north = 0) => $"{Degrees(north, 0.001)},{Degrees(east, 10)}";

    /// <summary>Two-way streets along every side of the blocks.</summary>
    public static string Grid(int blocksEast, int blocksNorth) => Map(
        blocksEast,
        blocksNorth,
        [
            .. Enumerable.Range(0, blocksNorth + 1).Select(north => Enumerable.Range(0, blocksEast + 1).Select(east => (east, north)).ToArray()),
            .. Enumerable.Range(0, blocksEast + 1).Select(east => Enumerable.Range(0, blocksNorth + 1).Select(north => (east, north)).ToArray()),
        ],
        oneWay: false);

    /// <summary>One block with one-way streets around it, anticlockwise.</summary>
    public static string OneWayBlock() => Map(1, 1, [[(0, 0), (1, 0)], [(1, 0), (1, 1)], [(1, 1), (0, 1)], [(0, 1), (0, 0)]], oneWay: true);

    private static string Map(int blocksEast, int blocksNorth, (int East, int North)[][] streets, bool oneWay)
    {
        int IdOf(int east, int north) => 1 + east + (north * (blocksEast + 1));
        StringBuilder osm = new("<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6'>\n");
        for (int north = 0; north <= blocksNorth; north++)
        {
            for (int east = 0; east <= blocksEast; east++)
            {
                osm.Append(CultureInfo.InvariantCulture,
                    $"<node id='{IdOf(east, north)}' lat='{Degrees(100 * north, 0.001)}' lon='{Degrees(100 * east, 10)}'/>\n");
            }
        }

        foreach ((int index, (int East, int North)[] street) in streets.Index())
        {
            string nodes = string.Concat(street.Select(corner => $"<nd ref='{IdOf(corner.East, corner.North)}'/>"));
            osm.Append(CultureInfo.InvariantCulture,
                $"<way id='{index + 1}'>{nodes}<tag k='highway' v='residential'/><tag k='oneway' v='{(oneWay ? "yes" : "no")}'/></way>\n");
        }

        return osm.Append("</osm>\n").ToString();
    }

    private static string Degrees(double metres, double origin) =>
        (origin + (metres / MetresPerDegree)).ToString("0.0000000", CultureInfo.InvariantCulture);
}
