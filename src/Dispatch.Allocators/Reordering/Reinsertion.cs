using System.Runtime.CompilerServices;
using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>
/// Finds a good route to start from: it takes each request out and puts it back in its best places, until that gains nothing.
/// A route that breaks time limits improves by breaking them less, so it can find room for a request that no insertion fits.
/// </summary>
internal sealed class Reinsertion
{
    private const int MostPasses = 6;

    private readonly List<int> _route = [];
    private readonly List<int> _rest = [];
    private readonly long[] _linksAfter = new long[RouteProblem.MostStops + 1];
    private RouteProblem _problem = new();
    private Walk _best;

    /// <summary>Improves on the order in which the problem was given its stops. Returns the cost, or null if the route is infeasible.</summary>
    public long? Run(RouteProblem problem)
    {
        (_problem, _best) = (problem, new Walk(0, 0, 0, long.MaxValue, 0));
        _route.Clear();
        _route.AddRange(Enumerable.Range(1, problem.NodeCount - 1));
        int stopCount = _route.Count;
        for (int turn = 0, lastGain = 0; turn < MostPasses * stopCount && turn - lastGain < stopCount; turn++)
        {
            int node = stopCount - (turn % stopCount);
            lastGain = NodeSet.Has(problem.Dropoffs, node) && TryMove(problem[node].Partner, node) ? turn : lastGain;
        }

        return _best.Breach == 0 ? _best.Cost : null;
    }

    public void WriteRoute(List<Stop> route)
    {
        route.Clear();
        foreach (int node in _route)
        {
            route.Add(_problem[node].Stop);
        }
    }

    /// <summary>Tries every pair of places for a request; a party aboard has the pick-up 0, which stays where it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMove(int pickup, int dropoff)
    {
        TakeOut(pickup, dropoff);
        (int PickupAt, int DropoffAt)? found = null;
        var before = new Walk(0, _problem.Start.Load, _problem.Start.Time, 0, 0);
        for (int pickupAt = 0; pickupAt <= (pickup == 0 ? 0 : _rest.Count) && MayWin(before, 0); pickupAt++)
        {
            Walk riding = pickup == 0 ? before : Step(before, pickup);
            for (int dropoffAt = pickupAt; dropoffAt <= _rest.Count && MayWin(riding, _linksAfter[dropoffAt]); dropoffAt++)
            {
                found = TryFinish(Step(riding, dropoff), dropoffAt) ? (pickupAt, dropoffAt) : found;
                riding = dropoffAt < _rest.Count ? Step(riding, _rest[dropoffAt]) : riding;
            }

            before = pickupAt < _rest.Count ? Step(before, _rest[pickupAt]) : before;
        }

        if (found is var (first, second))
        {
            _route.Clear();
            _route.AddRange(_rest);
            _route.Insert(second, dropoff);
            _route.InsertRange(first, pickup == 0 ? [] : [pickup]);
        }

        return found is not null;
    }

    private void TakeOut(int pickup, int dropoff)
    {
        _rest.Clear();
        _rest.AddRange(_route);
        _rest.Remove(pickup);
        _rest.Remove(dropoff);
        _linksAfter[_rest.Count] = 0;
        for (int i = _rest.Count - 1; i >= 0; i--)
        {
            _linksAfter[i] = _linksAfter[i + 1] + (i + 1 < _rest.Count ? _problem.LinkCost(_rest[i], _rest[i + 1]) : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFinish(Walk walk, int next)
    {
        for (; next < _rest.Count; next++)
        {
            walk = Step(walk, _rest[next]);
            if (!MayWin(walk, _linksAfter[next]))
            {
                return false;
            }
        }

        bool wins = MayWin(walk, 0);
        _best = wins ? walk : _best;
        return wins;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayWin(in Walk walk, long costToCome) =>
        walk.Load <= _problem.Seats && (walk.Breach < _best.Breach || (walk.Breach == _best.Breach && walk.Cost + costToCome < _best.Cost));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Walk Step(in Walk walk, int next)
    {
        ref readonly RouteProblem.Node node = ref _problem[next];
        long arrival = walk.Time + _problem.LinkTime(walk.Last, next), time = Math.Max(arrival, node.Earliest);
        long breach = Math.Max(0, time - node.Latest) + (_problem.MayWait ? 0 : time - arrival);
        long cost = _problem.LinkCost(walk.Last, next) + (node.LoadChange < 0 ? _problem.Weights.Arriving * time : 0);
        return new Walk(next, walk.Load + node.LoadChange, time, walk.Breach + breach, walk.Cost + cost);
    }

    /// <summary>The beginning of a route, with the summed time by which it misses its limits.</summary>
    private readonly record struct Walk(int Last, int Load, long Time, long Breach, long Cost);
}
