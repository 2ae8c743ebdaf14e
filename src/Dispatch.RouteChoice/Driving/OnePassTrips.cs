using Dispatch.Model;
using Dispatch.RouteChoice.Diagrams;

namespace Dispatch.RouteChoice.Driving;

/// <summary>ProbRoute's trips: models sampled on the condition that the two regions are the terminals, and then refined.</summary>
internal sealed class OnePassTrips(RouteModel model) : ITripSource
{
    private readonly DiagramSampler _sampler = new(model.Learned);

    public IEnumerable<int[]?> Draw(int start, int end, SeededRandom random)
    {
        // Any longer trip between neighbours has a chord.
        while (model.Regions.Graph.AreNeighbours(start, end))
        {
            yield return [start, end];
        }

        _sampler.Require(RelaxedEncoding.EndsIn(start), RelaxedEncoding.EndsIn(end));
        while (true)
        {
            bool[] values = _sampler.Draw(random);
            yield return model.Regions.Graph.Refine(start, region => values[RelaxedEncoding.Passes(region)]);
        }
    }
}
