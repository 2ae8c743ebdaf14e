using Dispatch.Model;
using Dispatch.RouteChoice.Diagrams;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Tests;

public sealed class SamplingTests
{
    [Fact]
    public void Learning_gives_the_smoothed_shares_worked_on_paper()
    {
        // On the line 0-1-2, three of four trips pass region 0, and one of those three goes on to region 2.
        LearnedDiagram learned = Learn(Graphs.Grid(3, 1), ([0, 1], 2), ([0, 1, 2], 1), ([1, 2], 1));
        double[] choices = [.. learned.Diagram.Nodes.Index().Where(each => each.Item is { IsConjunction: false, Low: > 0, High: > 0 })
            .Select(each => learned.HighShare[each.Index])];
        Assert.Equal([(2 + 1) / (3 + 2.0), (3 + 1) / (4 + 2.0)], choices);
    }

    [Fact]
    public void A_trip_with_a_chord_cannot_be_learned() => Assert.Throws<ArgumentException>(() => Learn(Graphs.Grid(2, 2), ([0, 1, 3, 2], 1)));

    [Theory]
    [InlineData(3, 0, 8, 6)]
    [InlineData(4, 0, 15, 24)]
    public void Sampled_frequencies_match_the_exact_probabilities(int side, int start, int end, int models)
    {
        const int draws = 20_000;
        RegionGraph grid = Graphs.Grid(side, side);
        SeededRandom random = new(side, "test");
        (int[] Trip, long Count)[] trips =
            [.. Enumerable.Range(0, 30).Select(_ => (Trip: grid.ToTrip([random.Next(side), random.Next(grid.Count), end - random.Next(2)]), 1L))];
        LearnedDiagram learned = Learn(grid, trips);
        Dictionary<string, double> exact = Enumerable.Range(0, 1 << grid.Count)
            .Select(passed => Assignment(grid.Count, passed, start, end))
            .Select(values => (Key: KeyOf(values), Weight: JointProbability(learned, values)))
            .Where(model => model.Weight > 0)
            .ToDictionary();
        double total = exact.Values.Sum();

        DiagramSampler sampler = new(learned);
        Assert.Equal(1, sampler.Require(RelaxedEncoding.EndsIn(start), RelaxedEncoding.EndsIn(end)).ShareOf(Weight.One) / total, 1e-12);
        Dictionary<string, int> drawn = Enumerable.Range(0, draws).CountBy(_ => KeyOf(sampler.Draw(random))).ToDictionary();
        Assert.Equal(models, exact.Count);
        Assert.Empty(drawn.Keys.Except(exact.Keys));
        foreach ((string model, double weight) in exact)
        {
            double expected = draws * weight / total;
            Assert.Equal(expected, drawn.GetValueOrDefault(model), (4 * Math.Sqrt(expected)) + 1);
        }
    }

    [Fact]
    public void A_trip_far_less_likely_than_the_smallest_double_is_still_drawn()
    {
        RegionGraph ladder = Graphs.Grid(2, 600);
        DiagramSampler sampler = new(Learn(ladder));
        Weight weight = sampler.Require(RelaxedEncoding.EndsIn(0), RelaxedEncoding.EndsIn(1199));
        bool[] values = sampler.Draw(new(1, "test"));
        int[] trip = ladder.Refine(0, region => values[RelaxedEncoding.Passes(region)]);
        Assert.Equal((false, 0, 1199, true), (weight.IsZero, weight.ShareOf(Weight.One), trip[^1], ladder.IsTrip(trip)));
    }

    [Fact]
    public void Weights_of_different_scales_add_up()
    {
        (Weight above, Weight below) = (Math.ScaleB(1, -255) * Weight.One, Math.ScaleB(1, -2) * (Math.ScaleB(1, -255) * Weight.One));
        Assert.NotEqual(above.Scale, below.Scale);
        Assert.Equal((0.8, 0.2, 1), (above.ShareOf(above + below), below.ShareOf(below + above), below.ShareOf(Weight.Zero + below)));
    }

    private static LearnedDiagram Learn(RegionGraph graph, params (int[] Trip, long Count)[] trips) =>
        LearnedDiagram.Learn(Compiler.Compile(graph, RouteSpace.NodeLimit)!, trips);

    private static string KeyOf(bool[] values) => string.Concat(values.Select(value => value ? '1' : '0'));

    private static bool[] Assignment(int count, int passed, int start, int end) =>
        [.. Enumerable.Range(0, count).SelectMany(region => new[] { ((passed >> region) & 1) != 0, region == start || region == end })];

    /// <summary>Proposition 2: the product of the branches that an assignment takes.</summary>
    private static double JointProbability(LearnedDiagram learned, bool[] values)
    {
        double product = 1;
        bool isModel = learned.Diagram.Descend(node =>
        {
            bool isHigh = values[learned.Diagram.Nodes[node].Variable];
            product *= isHigh ? learned.HighShare[node] : 1 - learned.HighShare[node];
            return isHigh;
        });
        return isModel ? product : 0;
    }
}
