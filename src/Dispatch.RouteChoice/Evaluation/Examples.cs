using Dispatch.Model;
using Dispatch.RouteChoice.Driving;
using Dispatch.RouteChoice.Traces;

namespace Dispatch.RouteChoice.Evaluation;

/// <summary>Trips to learn from, and routes that are held out to test on.</summary>
internal sealed record Examples(TripCounts Training, IReadOnlyList<Route> Test)
{
    /// <summary>One synthetic trip in this many is held out, as 1,000 of the paper's 11,000 are.</summary>
    public const int SyntheticPerTest = 11;

    /// <summary>One trace in this many is held out, since real ones are often few.</summary>
    public const int TracesPerTest = 5;

    public const int MaxTests = 1_000;

    /// <summary>The held-out traces that are left out because they pass fewer than two junctions.</summary>
    public int Unmatched { get; init; }

    /// <summary>Learns from all routes but the last <paramref name="testCount"/>.</summary>
    public static Examples OfRoutes(RouteSpace space, Route[] routes, int testCount)
    {
        TripCounts training = new();
        foreach (Route route in routes[..^testCount])
        {
            training.Add(space.Regions.Graph.ToTrip(space.Regions.RegionsAlong(route.Places)));
        }

        return new(training, routes[^testCount..]);
    }

    /// <summary>Holds out a random choice of the accepted traces, by reservoir sampling, and matches those to the roads.</summary>
    public static Examples OfTraces(
        RouteSpace space, TraceSieve sieve, IEnumerable<Coordinate[]> accepted, int maxTests, long seed, CancellationToken cancel = default)
    {
        SeededRandom random = new(seed, "held-out traces");
        TripCounts training = new();
        List<Coordinate[]> reservoir = [];
        int count = 0;
        foreach (Coordinate[] trace in accepted)
        {
            if (count++ < maxTests)
            {
                reservoir.Add(trace);
            }
            else if (random.Next(count) is int slot && slot < maxTests)
            {
                training.Add(sieve.TripOf(reservoir[slot]));
                reservoir[slot] = trace;
            }
            else
            {
                training.Add(sieve.TripOf(trace));
            }
        }

        Coordinate[][] shuffled = [.. reservoir];
        random.Shuffle<Coordinate[]>(shuffled);
        int testCount = Math.Min(maxTests, count / TracesPerTest);
        Array.ForEach(shuffled[testCount..], trace => training.Add(sieve.TripOf(trace)));
        Route?[] matched = Workers.Map(
            testCount, () => new MapMatcher(space.Regions.Network), (matcher, index) => matcher.Match(shuffled[index]), null, cancel);
        return new(training, [.. matched.OfType<Route>()]) { Unmatched = matched.Count(route => route is null) };
    }
}
