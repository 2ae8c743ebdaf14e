using System.Collections.Concurrent;
using System.Diagnostics;
using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.RouteChoice.Diagrams;
using Dispatch.RouteChoice.Driving;

namespace Dispatch.RouteChoice.Evaluation;

/// <summary>How the three methods did on one driven route.</summary>
/// <param name="Learned">The median match of the one-pass samples.</param>
/// <param name="Stepwise">The median match of the stepwise samples.</param>
/// <param name="Shortest">The match of the shortest path.</param>
/// <param name="Fallbacks">How many of the one-pass samples fell back to the fastest path.</param>
/// <param name="SampleTime">What the first one-pass sample took, with its pass over the diagram and its search of the roads.</param>
internal sealed record Score(MatchRate Learned, MatchRate Stepwise, MatchRate Shortest, int Fallbacks, TimeSpan SampleTime);

/// <summary>The paper's experiment (section 4.1): predicts each route from its ends alone, and compares. One serves one thread.</summary>
internal sealed class Evaluator(RouteModel model, Distance epsilon, ConcurrentDictionary<(int, int), Weight[]> steps)
{
    public const int SamplesPerRoute = 20;

    private readonly RoadNetwork _network = model.Regions.Network;
    private readonly Router _router = model.Regions.Network.CreateRouter();
    private readonly RouteSampler _onePass = new(model.Space, new OnePassTrips(model));
    private readonly RouteSampler _stepwise = new(model.Space, new StepwiseTrips(model, steps));

    /// <summary>A score for each route. But for the times, they are the same on any number of threads.</summary>
    public static Score[] Evaluate(
        RouteModel model, IReadOnlyList<Route> driven, long seed, Action<double>? progress = null, CancellationToken cancel = default)
    {
        Distance epsilon = MatchRate.EpsilonOf(model.Regions.Network);
        ConcurrentDictionary<(int, int), Weight[]> steps = [];
        return Workers.Map(
            driven.Count,
            () => new Evaluator(model, epsilon, steps),
            (evaluator, index) => evaluator.ScoreOf(driven[index], new(seed, $"evaluation {index}")),
            progress,
            cancel);
    }

    private Score ScoreOf(Route driven, SeededRandom random)
    {
        (Place from, Place to) = (driven.Places[0], driven.Places[^1]);
        long start = Stopwatch.GetTimestamp();
        (Route Route, TimeSpan Elapsed)[] samples =
            [.. _onePass.Sample(from, to, random).Take(SamplesPerRoute).Select(route => (route, Stopwatch.GetElapsedTime(start)))];
        return new(
            MedianMatch(driven, samples.Select(sample => sample.Route)),
            MedianMatch(driven, _stepwise.Sample(from, to, random).Take(SamplesPerRoute)),
            MatchRate.Of(driven, Route.Fastest(_router, from, to), _network, epsilon),
            samples.Count(sample => sample.Route.IsFallback),
            samples[0].Elapsed);
    }

    private MatchRate MedianMatch(Route driven, IEnumerable<Route> samples) => MatchRate.Median(
        [.. samples.CountBy(route => route).SelectMany(same => Enumerable.Repeat(MatchRate.Of(driven, same.Key, _network, epsilon), same.Value))]);
}
