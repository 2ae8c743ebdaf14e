using System.Runtime.InteropServices;
using Dispatch.Model;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Index;

namespace Dispatch.Roads;

/// <summary>Exact fastest drives; of equally fast ones, the shortest. It serves one thread and allocates nothing per query.</summary>
internal sealed class Router(StateGraph graph, HubIndex index, (TimeTable Outward, TimeTable Inward)? tables) : ITravelTimes
{
    private readonly HubProbe _probe = HubProbe.OnLabels(graph, index);
    private readonly List<Access> _exits = [];
    private readonly List<Access> _entries = [];
    private readonly List<Place> _origins = [];
    private readonly List<Place> _destinations = [];

    public bool ObeysTriangleInequality => true;

    public Duration Between(Place origin, Place destination)
    {
        _probe.Pin(origin);
        return _probe.TimeTo(destination);
    }

    public Distance DistanceBetween(Place origin, Place destination) => Fastest(origin, destination).Cost.Length;

    /// <summary>The time and the distance of the fastest drive, in one query.</summary>
    public (Duration Time, Distance Length) Measure(Place origin, Place destination)
    {
        Cost cost = Fastest(origin, destination).Cost;
        return (cost.Time, cost.Length);
    }

    public Coordinate Locate(Place place) => graph.Locate(place);

    public ITravelProbe CreateProbe() =>
        tables is var (outward, inward) ? new HubProbe(graph, outward.CreatePin(), inward.CreatePin()) : HubProbe.OnLabels(graph, index);

    /// <summary>A place at the spot. Where turn bans make the heading matter, it is the first of those that there are.</summary>
    public Place PlaceAt(RoadPoint point)
    {
        graph.PlacesAt(point, _origins);
        return _origins[0];
    }

    /// <summary>The places of a trip's ends. Where turn bans make the heading matter, those that give the fastest direct trip.</summary>
    public (Place From, Place To) Resolve(RoadPoint from, RoadPoint to)
    {
        graph.PlacesAt(from, _origins);
        graph.PlacesAt(to, _destinations);
        (Place From, Place To) best = (_origins[0], _destinations[0]);
        if (_origins.Count == 1 && _destinations.Count == 1)
        {
            return best;
        }

        Cost least = Cost.Unreachable;
        foreach (Place origin in _origins)
        {
            foreach (Place destination in _destinations)
            {
                Cost cost = Fastest(origin, destination).Cost;
                if (cost < least)
                {
                    (least, best) = (cost, (origin, destination));
                }
            }
        }

        return best;
    }

    /// <summary>
    /// Fills <paramref name="path"/> with every junction after <paramref name="from"/>, ending with <paramref name="to"/>.
    /// It is empty if they are equal.
    /// </summary>
    public void FindPath(Place from, Place to, List<Waypoint> path)
    {
        path.Clear();
        Drive drive = Fastest(from, to);
        if (drive.Meeting is { } meeting)
        {
            if (!from.IsVertex)
            {
                path.Add(At(new Place(drive.Exit.Vertex), drive.Exit.Cost));
            }

            AppendUpToHub(drive.Exit, meeting.Outward, path);
            AppendDownFromHub(drive.Entry.Vertex, meeting.Inward, drive.Cost - drive.Entry.Cost, path);
        }

        if (!to.IsVertex && from != to)
        {
            path.Add(At(to, drive.Cost));
        }
    }

    private static Waypoint At(Place place, Cost cost) => new(place, cost.Time, cost.Length);

    private void AppendUpToHub(Access exit, int entry, List<Waypoint> path)
    {
        HubLabels labels = index.Outward;
        Cost atHub = exit.Cost + labels.CostOf(entry);
        while (labels.StepTowardsHub(ref entry, out int vertex))
        {
            path.Add(At(new Place(vertex), atHub - labels.CostOf(entry)));
        }
    }

    private void AppendDownFromHub(int last, int entry, Cost atLast, List<Waypoint> path)
    {
        HubLabels labels = index.Inward;
        int start = path.Count;
        Cost cost = labels.CostOf(entry);
        Cost atHub = atLast - cost;
        while (labels.StepTowardsHub(ref entry, out int earlier))
        {
            path.Add(At(new Place(last), atHub + cost));
            (last, cost) = (earlier, labels.CostOf(entry));
        }

        CollectionsMarshal.AsSpan(path)[start..].Reverse();
    }

    private Drive Fastest(Place from, Place to)
    {
        Drive best = new(Hop.WithinLink(graph, from, to), default, default, null);
        if (from == to)
        {
            return best with { Cost = Cost.Zero };
        }

        graph.ExitsOf(from, _exits);
        graph.EntriesOf(to, _entries);
        foreach (Access exit in _exits)
        {
            foreach (Access entry in _entries)
            {
                HubMeeting meeting = index.Meet(exit.Vertex, entry.Vertex);
                Cost cost = exit.Cost + meeting.Cost + entry.Cost;
                if (cost < best.Cost)
                {
                    best = new(cost, exit, entry, meeting);
                }
            }
        }

        return best;
    }

    /// <summary>A drive by way of a hub or, without a meeting, along a single road.</summary>
    private readonly record struct Drive(Cost Cost, Access Exit, Access Entry, HubMeeting? Meeting);
}
