using System.Runtime.CompilerServices;
using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>
/// One taxi and a set of stops to put in order, in plain milliseconds. Node 0 is where the taxi's plan starts, and node i is
/// the i-th stop given. One instance can be loaded again and again.
/// </summary>
internal sealed class RouteProblem
{
    /// <summary>With the start, as many nodes as a 64-bit set holds.</summary>
    public const int MostStops = 63;

    private readonly Node[] _nodes = new Node[MostStops + 1];
    private long[] _times = [];
    private long[] _costs = [];

    public int NodeCount { get; private set; }

    public int Seats { get; private set; }

    public bool MayWait { get; private set; }

    public bool ObeysTriangleInequality { get; private set; }

    public RouteWeights Weights { get; private set; }

    /// <summary>The route that has made no stop yet.</summary>
    public Label Start { get; private set; }

    /// <summary>Every node but the start.</summary>
    public ulong Stops => Start.Remaining;

    public ulong Dropoffs { get; private set; }

    /// <summary>The time of each link, a row for each origin: none within a halt, else the stop time and the drive.</summary>
    public ReadOnlySpan<long> LinkTimes => _times.AsSpan(0, NodeCount * NodeCount);

    public ref readonly Node this[int node] => ref _nodes[node];

    public long LinkTime(int from, int to) => _times[(from * NodeCount) + to];

    public long LinkCost(int from, int to) => _costs[(from * NodeCount) + to];

    /// <param name="dispatcher">Gives the rules and the travel times.</param>
    /// <param name="taxi">The taxi.</param>
    /// <param name="stops">At most <see cref="MostStops"/>: the drop-off of each party aboard, and both stops of each other.</param>
    /// <param name="weights">What a route costs.</param>
    public void Load(Dispatcher dispatcher, Taxi taxi, ReadOnlySpan<Stop> stops, RouteWeights weights)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(stops.Length, MostStops);
        PlanStart start = dispatcher.StartOf(taxi);
        (NodeCount, Seats, MayWait, Weights, Dropoffs) = (stops.Length + 1, taxi.Seats, dispatcher.MayWait, weights, 0);
        ObeysTriangleInequality = dispatcher.TravelTimes.ObeysTriangleInequality && start.Halt <= dispatcher.StopTime;
        Start = new Label((NodeSet.Only(stops.Length) - 1) << 1, 0, taxi.Load, start.Time.Milliseconds, 0, 0);
        _nodes[0] = new Node(default, start.Place, Start.Time, Start.Time, 0, 0);
        for (int node = 1; node < NodeCount; node++)
        {
            Stop stop = stops[node - 1];
            int partner = 1 + stops.IndexOf(stop.IsPickup ? Stop.DropoffOf(stop.Request) : Stop.PickupOf(stop.Request));
            long latest = Instant.Min(stop.Latest, taxi.ShiftEnd).Milliseconds;
            _nodes[node] = new Node(stop, stop.Place, stop.Earliest.Milliseconds, latest, stop.LoadChange, partner);
            Dropoffs |= stop.IsPickup ? 0 : NodeSet.Only(node);
        }

        LoadLinks(dispatcher, start.Halt);
    }

    /// <summary>Goes on to a node whose pick-up, if it has one, is made. False if that breaks the seats or a time limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryExtend(in Label label, int next, out Label extended)
    {
        ref readonly Node node = ref _nodes[next];
        int link = (label.Last * NodeCount) + next;
        long arrival = label.Time + _times[link], time = Math.Max(arrival, node.Earliest);
        long cost = label.Cost + _costs[link] + (node.LoadChange < 0 ? Weights.Arriving * time : 0);
        int tiebreak = label.Tiebreak + (int)(((uint)(link * link) * 0x9E3779B1) >> 8);
        extended = new Label(label.Remaining & ~NodeSet.Only(next), next, label.Load + node.LoadChange, time, cost, tiebreak);
        return extended.Load <= Seats && time <= node.Latest && (MayWait || arrival == time);
    }

    private void LoadLinks(Dispatcher dispatcher, Duration firstHalt)
    {
        if (_times.Length < NodeCount * NodeCount)
        {
            (_times, _costs) = (new long[NodeCount * NodeCount], new long[NodeCount * NodeCount]);
        }

        for (int from = 0, link = 0; from < NodeCount; from++)
        {
            for (int to = 0; to < NodeCount; to++, link++)
            {
                bool moves = to > 0 && _nodes[from].Place != _nodes[to].Place;
                long halt = moves ? (from == 0 ? firstHalt : dispatcher.StopTime).Milliseconds : 0;
                long drive = moves ? dispatcher.TravelTimes.Between(_nodes[from].Place, _nodes[to].Place).Milliseconds : 0;
                (_times[link], _costs[link]) = (halt + drive, (Weights.Halting * halt) + (Weights.Driving * drive));
            }
        }
    }

    /// <summary>A stop with its limits. <paramref name="Partner"/> is the node of its request's other stop, or 0 for a party aboard.</summary>
    internal readonly record struct Node(Stop Stop, Place Place, long Earliest, long Latest, int LoadChange, int Partner);
}
