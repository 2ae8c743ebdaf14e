using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dispatch.Allocators.Reordering;

/// <summary>
/// Held and Karp's lower bound on the cost of the remaining links. They are one link from the last node and a tree over the
/// remaining stops, so they cost at least the cheapest such. Tolls on entering and leaving each stop cost every route the
/// same, and are set so that the cheapest tree looks like a route.
/// </summary>
internal sealed class LinkBound(RouteLimits limits)
{
    private const int MostNodes = RouteProblem.MostStops + 1;
    private const long Barred = 1L << 52;
    private const int Rounds = 20;

    private readonly long[] _tolled = new long[MostNodes * MostNodes];
    private readonly long[] _eitherWay = new long[MostNodes * MostNodes];
    private readonly long[] _entryToll = new long[MostNodes];
    private readonly long[] _exitToll = new long[MostNodes];
    private readonly long[] _distance = new long[MostNodes];
    private readonly int[] _nearest = new int[MostNodes];
    private readonly int[] _entries = new int[MostNodes];
    private readonly int[] _exits = new int[MostNodes];
    private readonly (ulong Stops, long Cost)[] _knownTrees = new (ulong, long)[1 << 12];
    private int _nodeCount;
    private int _slotShift;
    private ulong _ends;
    private bool _isFree;

    public void Prepare(RouteProblem problem, long costBelow)
    {
        (_nodeCount, _ends, _isFree) = (problem.NodeCount, 0, problem.Weights is { Driving: 0, Halting: 0 } || problem.Stops == 0);
        if (_isFree)
        {
            return;
        }

        foreach (int node in new NodeSet(problem.Stops))
        {
            _ends |= limits.After(node) == 0 ? NodeSet.Only(node) : 0;
            _entryToll[node] = _exitToll[node] = 0;
        }

        _slotShift = 64 - Math.Min(12, _nodeCount);
        _knownTrees.AsSpan(0, 1 << (64 - _slotShift)).Clear();
        ApplyTolls(problem);
        double step = 0;
        for (int round = 0; round < Rounds; round++)
        {
            long bound = TreeCost(problem.Stops) + EndsCost(0, problem.Stops, out int first, out int last);
            if (bound >= Math.Min(costBelow, Barred / 2))
            {
                break;
            }

            step = round == 0 ? 0.4 * bound / _nodeCount : step * (1 - (3.0 / Rounds));
            if (!TryAdjustTolls(problem.Stops, first, last, (long)step))
            {
                break;
            }

            ApplyTolls(problem);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(in Label label)
    {
        if (_isFree)
        {
            return 0;
        }

        ref (ulong Stops, long Cost) known = ref _knownTrees[(label.Remaining * 0x9E3779B97F4A7C15) >> _slotShift];
        if (known.Stops != label.Remaining)
        {
            known = (label.Remaining, TreeCost(label.Remaining));
        }

        return known.Cost + EndsCost(label.Last, label.Remaining, out _, out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyTolls(RouteProblem problem)
    {
        for (int from = 0; from < _nodeCount; from++)
        {
            ulong successors = limits.Successors(from);
            for (int to = 0; to < _nodeCount; to++)
            {
                _tolled[(from * _nodeCount) + to] = NodeSet.Has(successors, to)
                    ? problem.LinkCost(from, to) + _exitToll[from] + _entryToll[to]
                    : Barred;
            }

            for (int to = 0; to < from; to++)
            {
                (int forth, int back) = ((from * _nodeCount) + to, (to * _nodeCount) + from);
                _eitherWay[forth] = _eitherWay[back] = Math.Min(_tolled[forth], _tolled[back]);
            }
        }
    }

    /// <summary>Raises the tolls of the stops that the last tree enters or leaves more than once. False if it was a route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdjustTolls(ulong stops, int first, int last, long step)
    {
        _entries.AsSpan(0, _nodeCount).Clear();
        _exits.AsSpan(0, _nodeCount).Clear();
        (_entries[first], _exits[last]) = (1, 1);
        foreach (int node in new NodeSet(stops & (stops - 1)))
        {
            int other = _nearest[node];
            bool isEntered = _tolled[(other * _nodeCount) + node] <= _tolled[(node * _nodeCount) + other];
            _entries[isEntered ? node : other]++;
            _exits[isEntered ? other : node]++;
        }

        bool isRoute = true;
        foreach (int node in new NodeSet(stops))
        {
            _entryToll[node] += step * (_entries[node] - 1);
            _exitToll[node] += step * (_exits[node] - 1);
            isRoute &= _entries[node] == 1 && _exits[node] == 1;
        }

        return !isRoute;
    }

    /// <summary>The cheapest link into the stops, and the toll that the last of them does not pay for leaving.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long EndsCost(int from, ulong stops, out int first, out int last)
    {
        (long entry, long exit, first, last) = (Barred, Barred, 0, 0);
        foreach (int node in new NodeSet(stops & limits.Successors(from)))
        {
            long cost = _tolled[(from * _nodeCount) + node] - _exitToll[from];
            if (cost < entry && (limits.Before(node) & stops) == 0)
            {
                (entry, first) = (cost, node);
            }
        }

        foreach (int node in new NodeSet(stops & _ends))
        {
            if (_exitToll[node] < exit)
            {
                (exit, last) = (_exitToll[node], node);
            }
        }

        return entry + exit;
    }

    /// <summary>Prim's algorithm from the lowest stop, less the tolls of all the stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long TreeCost(ulong stops)
    {
        long cost = 0;
        foreach (int node in new NodeSet(stops))
        {
            _distance[node] = long.MaxValue;
            cost -= _entryToll[node] + _exitToll[node];
        }

        int joined = BitOperations.TrailingZeroCount(stops);
        for (ulong outside = stops & (stops - 1); outside != 0; outside &= ~NodeSet.Only(joined))
        {
            ReadOnlySpan<long> links = _eitherWay.AsSpan(joined * _nodeCount, _nodeCount);
            (long least, int from) = (long.MaxValue, joined);
            foreach (int node in new NodeSet(outside))
            {
                if (links[node] < _distance[node])
                {
                    (_distance[node], _nearest[node]) = (links[node], from);
                }

                if (_distance[node] < least)
                {
                    (least, joined) = (_distance[node], node);
                }
            }

            cost += least;
        }

        return cost;
    }
}
