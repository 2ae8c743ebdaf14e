using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.Roads.Graph;
using Dispatch.RouteChoice.Driving;
using MathNet.Numerics.Statistics;

namespace Dispatch.RouteChoice.Evaluation;

/// <summary>How much of a driven route a proposed one finds, from 0 to 1.</summary>
/// <param name="Exact">The share of the driven route's junctions that are on the proposed one.</param>
/// <param name="Near">The paper's ε-match: the share that lie within ε of a junction of the proposed one.</param>
internal readonly record struct MatchRate(double Exact, double Near)
{
    /// <summary>The paper's ε: the median length of the map's roads, from junction to junction.</summary>
    public static Distance EpsilonOf(RoadNetwork network) =>
        Distance.FromMetres(network.Graph.Layout.Roads.Select(road => road.Millimetres / 1000.0).Median());

    /// <summary>For a driven route that has a junction.</summary>
    public static MatchRate Of(Route driven, Route proposed, RoadNetwork network, Distance epsilon)
    {
        HashSet<Coordinate> truth = JunctionsOf(driven, network);
        HashSet<Coordinate> found = JunctionsOf(proposed, network);
        LocalPlane plane = new(network.Locate(driven.Places[0]));
        Coordinate[] candidates = [.. found];
        double reach = epsilon.Metres / LocalPlane.MetresPerUnit;
        int near = truth.Count(junction => found.Contains(junction) || Array.Exists(candidates, other => plane.Between(junction, other) <= reach));
        return new((double)truth.Count(found.Contains) / truth.Count, (double)near / truth.Count);
    }

    public static MatchRate Median(IReadOnlyList<MatchRate> rates) =>
        new(rates.Select(rate => rate.Exact).Median(), rates.Select(rate => rate.Near).Median());

    private static HashSet<Coordinate> JunctionsOf(Route route, RoadNetwork network) =>
        [.. route.Places.Where(place => place.IsVertex).Select(network.Locate)];
}
