using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.Roads.Graph;
using Dispatch.RouteChoice.Driving;
using Dispatch.RouteChoice.Evaluation;

namespace Dispatch.RouteChoice.Tests;

public sealed class DrivingTests
{
    [Fact]
    public void Confined_drives_equal_a_plain_search_on_the_schematic_map() => AssertEqualToPlainSearch(Towns.Tsukuba);

    [Fact]
    public void Confined_drives_equal_a_plain_search_among_one_way_roads_and_turn_bans() =>
        AssertEqualToPlainSearch(RouteSpace.Compile(MapLoader.Load(Repository.Data("maps/manhattan-midtown.osm.pbf"), new()), null));

    [Fact]
    public void Drivers_who_always_go_round_by_one_corner_are_followed_both_ways()
    {
        RouteSpace space = Towns.Blocks;
        int[] byCorner = space.Regions.Graph.ToTrip(
            new[] { At(0, 0), At(600, 0), At(600, 600) }.Select(place => space.Regions.RegionOfVertex[place.Vertex]));
        TripCounts trips = new();
        trips.Add(byCorner, 1_000);
        RouteModel model = new(space, trips);
        foreach (ITripSource source in new ITripSource[] { new OnePassTrips(model), new PooledTrips(new OnePassTrips(model)) })
        {
            Route[] back = [.. new RouteSampler(space, source).Sample(At(600, 600), At(0, 0), new(1, "test")).Take(100)];
            Assert.InRange(back.Count(route => space.Regions.RegionsAlong(route.Places).Distinct().Reverse().SequenceEqual(byCorner)), 95, 100);
            Assert.All(back, route => Assert.Equal((At(600, 600), At(0, 0)), (route.Places[0], route.Places[^1])));
        }
    }

    [Fact]
    public void After_the_last_try_the_route_is_the_fastest_and_says_so()
    {
        TerminalsOnly source = new();
        Route route = new RouteSampler(Towns.Blocks, source).Sample(At(0, 0), At(600, 0), new(1, "test")).First();
        Assert.Equal((true, RouteSampler.MaxTries), (route.IsFallback, source.Tries));
        Assert.Equal(Enumerable.Range(0, 7).Select(block => At(100 * block, 0)), route.Places);
    }

    [Fact]
    public void Synthetic_trips_avoid_the_regions_that_the_shortest_path_crosses()
    {
        RouteSpace space = Towns.Tsukuba;
        Router router = space.Regions.Network.CreateRouter();
        Route[] trips = SyntheticTrips.Generate(space, 100, seed: 1);
        int deviating = 0;
        foreach (Route trip in trips)
        {
            int[] shortest = [.. space.Regions.RegionsAlong(Route.Fastest(router, trip.Places[0], trip.Places[^1]).Places)];
            int[] crossed = [.. shortest.Except([shortest[0], shortest[^1]])];
            Assert.Empty(space.Regions.RegionsAlong(trip.Places).Intersect(crossed));
            deviating += Math.Sign(crossed.Length);
        }

        Assert.InRange(deviating, 50, 100);
        Assert.Equal(trips[..10].Select(trip => trip.Places), SyntheticTrips.Generate(space, 10, seed: 1).Select(trip => trip.Places));
    }

    [Theory]
    [InlineData(99, 0.25)]
    [InlineData(101, 0.75)]
    [InlineData(142, 1)]
    public void A_match_is_the_share_of_the_driven_junctions_that_are_found(double epsilon, double near)
    {
        Route driven = new([At(0, 0), At(100, 0), At(200, 0), At(300, 0)]);
        Route proposed = new([At(0, 0), At(0, 100), At(100, 100), At(200, 100), At(200, 200)]);
        Assert.Equal(new MatchRate(0.25, near), MatchRate.Of(driven, proposed, Towns.Blocks.Regions.Network, Distance.FromMetres(epsilon)));
    }

    private static Place At(double east, double north) => Towns.Junction(east, north);

    private static void AssertEqualToPlainSearch(RouteSpace space)
    {
        RoadNetwork network = space.Regions.Network;
        (ConfinedRouter confined, Router router, SeededRandom random, int found) = (new(space), network.CreateRouter(), new(1, "test"), 0);
        RoadLayout layout = network.Graph.Layout;
        Place OnRoad(int road) => router.PlaceAt(layout.PointOn(road, layout.Roads[road].FirstPoint, random.Next(2) / 2.0));
        for (int round = 0; round < 200; round++)
        {
            bool[] isOpen = [.. Enumerable.Range(0, space.Regions.Count).Select(_ => random.Next(5) > 0)];
            (Place from, Place to) = (OnRoad(random.Next(layout.Roads.Length)), OnRoad(random.Next(layout.Roads.Length)));
            confined.Aim(from, to);
            Place[]? places = confined.FindPath(isOpen);
            Waypoint? end = places is null ? null : new Route(places).Waypoints(network).LastOrDefault();
            Cost best = PlainSearch(network.Graph, from, to, vertex => isOpen[space.Regions.RegionOfVertex[vertex]]);
            Assert.Equal(best, end is { } reached ? Cost.Of(reached.Elapsed.Milliseconds, reached.Travelled.Millimetres) : Cost.Unreachable);
            Assert.All(space.Regions.RegionsAlong(places ?? []), region => Assert.True(isOpen[region]));
            found += places is null ? 0 : 1;
        }

        Assert.InRange(found, 20, 180);
    }

    private static Cost PlainSearch(StateGraph graph, Place from, Place to, Func<int, bool> isOpen)
    {
        (List<Access> exits, List<Access> entries, Dijkstra search) = ([], [], new(graph.Out));
        graph.ExitsOf(from, exits);
        graph.EntriesOf(to, entries);
        exits.ForEach(exit => search.AddSource(exit.Vertex, exit.Cost));
        List<Cost> arrivals = [Cost.Unreachable];
        while (search.Settle(out int vertex, out Cost cost))
        {
            if (isOpen(vertex))
            {
                arrivals.AddRange(entries.Where(entry => entry.Vertex == vertex).Select(entry => cost + entry.Cost));
                search.Expand(vertex);
            }
        }

        return arrivals.MinBy(cost => cost.Packed);
    }

    private sealed class TerminalsOnly : ITripSource
    {
        public int Tries { get; private set; }

        public IEnumerable<int[]?> Draw(int start, int end, SeededRandom random)
        {
            while (true)
            {
                Tries++;
                yield return [start, end];
            }
        }
    }
}
