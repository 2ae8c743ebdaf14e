using System.Runtime.CompilerServices;

namespace Dispatch.Allocators.Reordering;

/// <summary>What holds on every feasible route of a problem: narrower times, forced orders, and the links that remain.</summary>
internal sealed class RouteLimits
{
    private const int MostNodes = RouteProblem.MostStops + 1;

    private readonly long[] _least = new long[MostNodes * MostNodes];
    private readonly long[] _soonest = new long[MostNodes];
    private readonly long[] _deadline = new long[MostNodes];
    private readonly ulong[] _before = new ulong[MostNodes];
    private readonly ulong[] _after = new ulong[MostNodes];
    private readonly ulong[] _successors = new ulong[MostNodes];
    private int _nodeCount;

    /// <summary>The least time from a node to each other, by way of any stops. It is the link, unless a detour is faster.</summary>
    public ReadOnlySpan<long> LeastFrom(int node) => _least.AsSpan(node * _nodeCount, _nodeCount);

    public long Soonest(int node) => _soonest[node];

    public long Deadline(int node) => _deadline[node];

    /// <summary>The stops that must come before a node.</summary>
    public ulong Before(int node) => _before[node];

    /// <summary>The stops that must come after a node.</summary>
    public ulong After(int node) => _after[node];

    /// <summary>The stops that can come straight after a node.</summary>
    public ulong Successors(int node) => _successors[node];

    /// <summary>Works the limits out. False if they show that no route is feasible.</summary>
    public bool TryDerive(RouteProblem problem)
    {
        _nodeCount = problem.NodeCount;
        FindLeastTimes(problem);
        if (!TryNarrowTimes(problem) || !TryFindOrders(problem))
        {
            return false;
        }

        FindLinks(problem);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLeastTimes(RouteProblem problem)
    {
        problem.LinkTimes.CopyTo(_least);
        for (int via = 1; via < _nodeCount && !problem.ObeysTriangleInequality; via++)
        {
            ReadOnlySpan<long> onward = LeastFrom(via);
            for (int from = 0; from < _nodeCount; from++)
            {
                Span<long> row = _least.AsSpan(from * _nodeCount, _nodeCount);
                for (int to = 1; to < row.Length; to++)
                {
                    row[to] = Math.Min(row[to], row[via] + onward[to]);
                }
            }
        }
    }

    private bool TryNarrowTimes(RouteProblem problem)
    {
        _soonest[0] = problem.Start.Time;
        foreach (int node in new NodeSet(problem.Stops))
        {
            (_soonest[node], _deadline[node]) = (Math.Max(problem[node].Earliest, _soonest[0] + LeastFrom(0)[node]), problem[node].Latest);
        }

        foreach (int dropoff in new NodeSet(problem.Dropoffs))
        {
            int pickup = problem[dropoff].Partner;
            _soonest[dropoff] = Math.Max(_soonest[dropoff], _soonest[pickup] + LeastFrom(pickup)[dropoff]);
            _deadline[pickup] = Math.Min(problem[pickup].Latest, _deadline[dropoff] - LeastFrom(pickup)[dropoff]);
            if (_soonest[dropoff] > _deadline[dropoff] || _soonest[pickup] > _deadline[pickup])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFindOrders(RouteProblem problem)
    {
        foreach (int node in new NodeSet(problem.Stops))
        {
            _before[node] = problem[node].LoadChange < 0 ? NodeSet.Only(problem[node].Partner) & problem.Stops : 0;
            foreach (int other in new NodeSet(problem.Stops))
            {
                _before[node] |= _soonest[node] + LeastFrom(node)[other] > _deadline[other] ? NodeSet.Only(other) : 0;
            }
        }

        foreach (int via in new NodeSet(problem.Stops))
        {
            _after[via] = 0;
            foreach (int node in new NodeSet(problem.Stops))
            {
                _before[node] |= NodeSet.Has(_before[node], via) ? _before[via] : 0;
            }
        }

        _after[0] = problem.Stops;
        ulong onCycles = 0;
        foreach (int node in new NodeSet(problem.Stops))
        {
            onCycles |= _before[node] & NodeSet.Only(node);
            foreach (int earlier in new NodeSet(_before[node]))
            {
                _after[earlier] |= NodeSet.Only(node);
            }
        }

        return onCycles == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLinks(RouteProblem problem)
    {
        for (int from = 0; from < _nodeCount; from++)
        {
            _successors[from] = 0;
            foreach (int to in new NodeSet(problem.Stops & ~_before[from] & ~NodeSet.Only(from)))
            {
                bool skipsStop = (_after[from] & _before[to]) != 0;
                bool isPossible = !skipsStop && _soonest[from] + problem.LinkTime(from, to) <= _deadline[to] && HasSeats(problem, from, to);
                _successors[from] |= isPossible ? NodeSet.Only(to) : 0;
            }
        }
    }

    /// <summary>Two parties are aboard together around a link between their stops, unless the first leaves before the second boards.</summary>
    private static bool HasSeats(RouteProblem problem, int from, int to)
    {
        (int first, int second) = (problem[from].LoadChange, problem[to].LoadChange);
        return from == 0 || problem[from].Partner == to || (first < 0 && second > 0) || Math.Abs(first) + Math.Abs(second) <= problem.Seats;
    }
}
