using Dispatch.Model;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Index;

/// <summary>
/// Cuts a map into zones. Their centres are spread as densely as the junctions are, and each junction joins the centre that is
/// nearest by road, so that no zone spans a river or a railway.
/// </summary>
internal static class ZonePartition
{
    private const int MostZones = 1024;
    private const int FewestJunctionsPerZone = 4;

    /// <summary>Each junction's zone. No zone is empty.</summary>
    public static int[] Of(RoadLayout layout)
    {
        List<int> centres = [];
        int junctionCount = layout.Junctions.Length;
        PickCentres(layout.Junctions, Enumerable.Range(0, junctionCount).ToArray(),
            Math.Clamp(junctionCount / FewestJunctionsPerZone, 1, MostZones), centres);

        int[] zones = new int[junctionCount];
        Dijkstra search = new(BothWays(layout));
        foreach ((int zone, int centre) in centres.Index())
        {
            zones[centre] = zone;
            search.AddSource(centre, Cost.Zero);
        }

        while (search.Settle(out int junction, out _))
        {
            zones[junction] = zones[search.ParentOf(junction) is not Dijkstra.NoParent and int parent ? parent : junction];
            search.Expand(junction);
        }

        return zones;
    }

    private static Adjacency BothWays(RoadLayout layout)
    {
        List<(int Tail, Arc Arc)> arcs = [];
        foreach (Road road in layout.Roads)
        {
            Cost cost = Cost.Of(Math.Max(road.ForwardMilliseconds, road.BackwardMilliseconds), 0);
            arcs.AddRange((road.From, new Arc(road.To, Link.None, cost)), (road.To, new Arc(road.From, Link.None, cost)));
        }

        return Adjacency.Of(layout.Junctions.Length, arcs);
    }

    // Halves the junctions across the longer side of their bounding box until each part is to be one zone.
    private static void PickCentres(Coordinate[] positions, Span<int> junctions, int zoneCount, List<int> centres)
    {
        Bounds box = Bounds.Of(junctions.ToArray().Select(junction => positions[junction]));
        LocalPlane plane = new(box.SouthWest);
        bool isWide = plane.East(box.NorthEast) > plane.North(box.NorthEast);
        long[] keys = new long[junctions.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = ((long)(isWide ? positions[junctions[i]].LongitudeE7 : positions[junctions[i]].LatitudeE7) << 32) + junctions[i];
        }

        keys.AsSpan().Sort(junctions);
        if (zoneCount == 1)
        {
            centres.Add(junctions[junctions.Length / 2]);
            return;
        }

        int split = (int)((long)junctions.Length * (zoneCount / 2) / zoneCount);
        PickCentres(positions, junctions[..split], zoneCount / 2, centres);
        PickCentres(positions, junctions[split..], zoneCount - (zoneCount / 2), centres);
    }
}
