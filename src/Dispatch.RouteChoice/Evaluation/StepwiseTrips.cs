using System.Collections.Concurrent;
using Dispatch.Model;
using Dispatch.RouteChoice.Diagrams;
using Dispatch.RouteChoice.Driving;

namespace Dispatch.RouteChoice.Evaluation;

/// <summary>
/// The paper's baseline, CSD: a trip grows a region at a time. Each step goes to a region not yet passed, as likely as a trip from
/// the present region to the end is to pass it. A walk can thus end up with nowhere to go. It serves one thread.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="steps">The weights of each region's neighbours on the way to an end. Each costs a pass, so threads share them.</param>
internal sealed class StepwiseTrips(RouteModel model, ConcurrentDictionary<(int Region, int End), Weight[]> steps) : ITripSource
{
    private readonly DiagramSampler _sampler = new(model.Learned);

    public IEnumerable<int[]?> Draw(int start, int end, SeededRandom random)
    {
        while (true)
        {
            List<int> trip = [start];
            while (trip[^1] != end && Step(trip, end, random) is { } next)
            {
                trip.Add(next);
            }

            yield return trip[^1] == end ? [.. trip] : null;
        }
    }

    private int? Step(List<int> trip, int end, SeededRandom random)
    {
        (int? chosen, Weight total) = (null, Weight.Zero);
        foreach ((int next, Weight weight) in model.Regions.Graph.NeighboursOf(trip[^1]).Zip(steps.GetOrAdd((trip[^1], end), Weigh)))
        {
            if (!weight.IsZero && !trip.Contains(next))
            {
                total += weight;
                chosen = random.NextDouble() < weight.ShareOf(total) ? next : chosen;
            }
        }

        return chosen;
    }

    private Weight[] Weigh((int Region, int End) at) =>
    [
        .. model.Regions.Graph.NeighboursOf(at.Region)
            .Select(next => _sampler.Require(RelaxedEncoding.EndsIn(at.Region), RelaxedEncoding.EndsIn(at.End), RelaxedEncoding.Passes(next))),
    ];
}
