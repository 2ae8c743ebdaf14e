using System.Runtime.CompilerServices;

namespace Dispatch.Allocators.Reordering;

/// <summary>A cost that no feasible route with a given beginning can beat.</summary>
internal sealed class CompletionBound(RouteLimits limits)
{
    /// <summary>The bound of a beginning that no feasible route has.</summary>
    public const long Impossible = long.MaxValue;

    private readonly LinkBound _links = new(limits);
    private readonly ArrivalBound _arrivals = new(limits);
    private RouteProblem _problem = new();

    /// <summary>Derives a problem's limits and bounds. False if no route can cost less than <paramref name="costBelow"/>.</summary>
    public bool TryPrepare(RouteProblem problem, long costBelow)
    {
        _problem = problem;
        if (!limits.TryDerive(problem))
        {
            return false;
        }

        _arrivals.Prepare(problem);
        _links.Prepare(problem, costBelow);
        return Of(problem.Start) < costBelow;
    }

    // This and the other hot loops of the search skip tiered compilation: a batch of snapshots ends before it would reach them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(in Label label)
    {
        if (label.Remaining == 0)
        {
            return label.Cost;
        }

        ReadOnlySpan<long> least = limits.LeastFrom(label.Last);
        long end = label.Time;
        foreach (int node in new NodeSet(label.Remaining))
        {
            end = Math.Max(end, limits.Soonest(node));
            if (label.Time + least[node] > limits.Deadline(node))
            {
                return Impossible;
            }
        }

        // Without waiting, the links alone fill the time until the last stop.
        RouteWeights weights = _problem.Weights;
        long links = Math.Max(_links.Of(label), _problem.MayWait ? 0 : Math.Min(weights.Driving, weights.Halting) * (end - label.Time));
        return label.Cost + links + (weights.Arriving == 0 ? 0 : weights.Arriving * _arrivals.Of(label));
    }
}
