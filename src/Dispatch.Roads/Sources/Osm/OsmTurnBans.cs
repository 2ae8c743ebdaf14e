using Dispatch.Roads.Graph;
using Dispatch.Roads.Profiles;

namespace Dispatch.Roads.Sources.Osm;

/// <summary>Turns restriction relations, through a node or through ways, into banned sequences of lanes.</summary>
/// <param name="draft">The map, with all its roads.</param>
/// <param name="junctions">The junction at each node that has one.</param>
/// <param name="roadsOfWay">The roads into which each drivable way was cut, in its order.</param>
internal sealed class OsmTurnBans(MapDraft draft, Dictionary<long, int> junctions, Dictionary<long, Range> roadsOfWay)
{
    private readonly ILookup<int, Lane> _leaving = draft.LanesByTail();

    /// <summary>Adds the restrictions that fit the roads, returns their number, and warns of the others.</summary>
    public int AddAll(Dictionary<long, OsmRestriction> restrictions)
    {
        long[] unused = [.. restrictions.Keys.Order().Where(id => !Add(restrictions[id]))];
        if (unused.Length > 0)
        {
            draft.Warnings.Add($"{unused.Length:N0} of {restrictions.Count:N0} turn restrictions cannot be used (the first is relation {unused[0]}): "
                + "their roads are missing or closed, or do not meet end to end.");
        }

        return restrictions.Count - unused.Length;
    }

    private bool Add(OsmRestriction restriction)
    {
        if (restriction.Members.Length > MapLimits.RoadsInRestriction)
        {
            return false;
        }

        List<Lane[]> drives = [];
        foreach (long from in restriction.Ids("from", ways: true))
        {
            foreach (long to in restriction.Ids("to", ways: true))
            {
                // A way that runs on through the via node leaves it open which of its halves is meant.
                Lane[][] readings = [.. Drives(from, restriction, to).Take(2)];
                drives.AddRange(readings.Length == 1 ? readings : []);
            }
        }

        foreach (Lane[] drive in drives)
        {
            if (restriction.Rule == TurnRule.Banned)
            {
                draft.Ban(drive);
            }
            else
            {
                BanDeviations(drive, drives, mayTurnBack: restriction.Rule == TurnRule.OnlyOrBack);
            }
        }

        return drives.Count > 0;
    }

    private void BanDeviations(Lane[] drive, List<Lane[]> allowed, bool mayTurnBack)
    {
        for (int length = 1; length < drive.Length; length++)
        {
            Lane last = drive[length - 1];
            foreach (Lane other in _leaving[draft.HeadOf(last)].Where(other => !(mayTurnBack && other == last.Opposite)))
            {
                Lane[] deviation = [.. drive[..length], other];
                if (!allowed.Exists(permitted => permitted.AsSpan().StartsWith(deviation)))
                {
                    draft.Ban(deviation);
                }
            }
        }
    }

    private IEnumerable<Lane[]> Drives(long from, OsmRestriction restriction, long to)
    {
        (long[] viaNodes, long[] viaWays) = (restriction.Ids("via", ways: false), restriction.Ids("via", ways: true));
        int viaJunction = viaNodes is [long node] ? junctions.GetValueOrDefault(node, -1) : -1;
        foreach (Lane first in OpenLanesOf(from).Where(lane => viaWays.Length > 0 || draft.HeadOf(lane) == viaJunction))
        {
            if (Through(first, [.. viaWays]) is { } drive)
            {
                foreach (Lane last in _leaving[draft.HeadOf(drive[^1])].Where(lane => IsPartOf(to, lane)))
                {
                    yield return [.. drive, last];
                }
            }
        }
    }

    /// <summary>The lane and then every via way from end to end, in whichever order they join; null if they do not.</summary>
    private List<Lane>? Through(Lane first, List<long> viaWays)
    {
        List<Lane> drive = [first];
        while (viaWays.Count > 0)
        {
            int junction = draft.HeadOf(drive[^1]);
            int next = viaWays.FindIndex(way => WholeWayFrom(junction, way) is not null);
            if (next < 0 || drive.Count > MapLimits.RoadsInRestriction)
            {
                return null;
            }

            drive.AddRange(WholeWayFrom(junction, viaWays[next])!);
            viaWays.RemoveAt(next);
        }

        return drive;
    }

    private Lane[]? WholeWayFrom(int junction, long way)
    {
        (int first, int count) = RoadsOf(way);
        if (count is 0 or > MapLimits.RoadsInRestriction)
        {
            return null;
        }

        bool backward = draft.Roads[first].From != junction;
        Lane[] lanes = [.. Enumerable.Range(0, count).Select(i => Lane.Of(backward ? first + count - 1 - i : first + i, backward))];
        bool joined = lanes.Index().All(lane => draft.TailOf(lane.Item) == (lane.Index == 0 ? junction : draft.HeadOf(lanes[lane.Index - 1])));
        return joined && lanes.All(draft.IsOpen) ? lanes : null;
    }

    private (int First, int Count) RoadsOf(long way) => roadsOfWay.GetValueOrDefault(way).GetOffsetAndLength(draft.Roads.Count);

    private bool IsPartOf(long way, Lane lane) => RoadsOf(way) is var (first, count) && lane.Road >= first && lane.Road < first + count;

    private IEnumerable<Lane> OpenLanesOf(long way)
    {
        (int first, int count) = RoadsOf(way);
        return Enumerable.Range(2 * first, 2 * count).Select(id => new Lane(id)).Where(draft.IsOpen);
    }
}
