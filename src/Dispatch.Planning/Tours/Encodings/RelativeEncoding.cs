using Dispatch.Sat;
using Dispatch.Sat.Encodings;

namespace Dispatch.Planning.Tours.Encodings;

/// <summary>
/// Eqs. 18 to 24: links between nodes, and which node reaches which. The first m nodes are the vehicles' copies of the
/// depot, and the stops follow. A tour may end at any copy.
/// </summary>
internal sealed class RelativeEncoding : ITourEncoding
{
    private readonly int _vehicles;
    private readonly int[] _nodes;
    private readonly Literal[,] _reaches;

    public RelativeEncoding(IClauseSink sink, int cities, int vehicles, CancellationToken cancellation)
    {
        (_vehicles, _nodes) = (vehicles, [.. Enumerable.Range(0, vehicles + cities - 1)]);
        Links = ReachabilityLaws.NewTable(sink, _nodes.Length, CanLink);
        _reaches = ReachabilityLaws.NewTable(sink, _nodes.Length, (a, b) => a != b && b >= vehicles);

        // Eqs. 18 to 21: one link leaves each node, and one enters it.
        foreach (int node in _nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            sink.AddExactlyOnePairwise([.. _nodes.Select(next => Links[node, next])]);
            sink.AddExactlyOnePairwise([.. _nodes.Select(previous => Links[previous, node])]);
        }

        // Eqs. 22, 23 and 24.
        ReachabilityLaws laws = new(sink, Links, _reaches, cancellation);
        laws.Implication(firstTarget: vehicles);
        laws.Transitivity();
        laws.Acyclicity();
    }

    /// <summary>The paper's l: [a, b] says that node b comes straight after node a.</summary>
    public Literal[,] Links { get; }

    /// <summary>A link counts for the vehicle that reaches its end, or its start if it ends at the depot.</summary>
    public IEnumerable<SoftLeg> SoftLegs =>
        from vehicle in Enumerable.Range(0, _vehicles)
        from a in _nodes
        from b in _nodes
        where CanLink(a, b)
        select new SoftLeg(vehicle, CityOf(a), CityOf(b), [!_reaches[vehicle, b < _vehicles ? a : b], !Links[a, b]]);

    public Literal Drives(int vehicle, int from, int to) => Links[NodeOf(from, vehicle), NodeOf(to, vehicle)];

    public Literal DefineVisit(int vehicle, int stop) => _reaches[vehicle, NodeOf(stop, vehicle)];

    /// <summary>From the links alone, since reachability may be true without need.</summary>
    public int[][] Decode(Func<Literal, bool> isTrue) =>
        [.. Enumerable.Range(0, _vehicles).Select(k => TourWalk.Follow(city => CityOf(_nodes.First(next => isTrue(Links[NodeOf(city, k), next])))))];

    private bool CanLink(int a, int b) => a != b && Math.Max(a, b) >= _vehicles;

    private int CityOf(int node) => Math.Max(0, node - _vehicles + 1);

    private int NodeOf(int city, int vehicle) => city == 0 ? vehicle : city + _vehicles - 1;
}
