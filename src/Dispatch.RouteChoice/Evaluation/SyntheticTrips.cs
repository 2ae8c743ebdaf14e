using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.RouteChoice.Driving;

namespace Dispatch.RouteChoice.Evaluation;

/// <summary>
/// The paper's synthetic trips: between two random junctions, the shortest path that avoids the regions which the real shortest path
/// crosses on its way. Where it crosses none, the trip is that path. Where no way round is left, other junctions are drawn.
/// </summary>
internal sealed class SyntheticTrips(RouteSpace space)
{
    public const int MaxCount = 200_000;

    private readonly Router _router = space.Regions.Network.CreateRouter();
    private readonly ConfinedRouter _confined = new(space);

    /// <summary>Each trip has its own random stream, so that threads change nothing.</summary>
    public static Route[] Generate(RouteSpace space, int count, long seed, Action<double>? progress = null, CancellationToken cancel = default) =>
        Workers.Map(count, () => new SyntheticTrips(space), (trips, index) => trips.Draw(new(seed, $"synthetic trip {index}")), progress, cancel);

    // Two junctions on one short road always give a trip, so this ends.
    private Route Draw(SeededRandom random)
    {
        int junctions = space.Regions.Network.Info.Junctions;
        while (true)
        {
            (RoadPoint start, RoadPoint end) = (new(random.Next(junctions)), new(random.Next(junctions)));
            if (start != end && Deviate(_router.Resolve(start, end)) is { } places)
            {
                return new(places);
            }
        }
    }

    private Place[]? Deviate((Place From, Place To) ends)
    {
        int[] crossed = [.. space.Regions.RegionsAlong(Route.Fastest(_router, ends.From, ends.To).Places)];
        bool[] isOpen = [.. Enumerable.Repeat(true, space.Regions.Count)];
        Array.ForEach(crossed, region => isOpen[region] = region == crossed[0] || region == crossed[^1]);
        _confined.Aim(ends.From, ends.To);
        return _confined.FindPath(isOpen);
    }
}
