using Dispatch.Planning.Rebalancing;
using Dispatch.Planning.Rebalancing.Search;

namespace Dispatch.Planning.Tests.Rebalancing;

/// <summary>Small problems, and the slow twin of the solvers.</summary>
internal static class Problems
{
    /// <summary>Stations with these surpluses and no windows, one truck, and drives of 1.</summary>
    public static RebalancingProblem OneTruck(int capacity, params int[] surpluses) => new(
        surpluses.Prepend(0).Select((surplus, index) => new Station($"{index}", surplus)), [new TruckType("truck", capacity, Count: 1)], (_, _) => 1);

    /// <summary>With windows that force waiting, mixed trucks, and drives that are one-way, missing, instant or longer than a detour.</summary>
    public static RebalancingProblem Random(int seed, int mostStations = 6)
    {
        Random random = new(seed);
        bool hasWindows = seed % 5 != 0;
        Station NewStation(int index)
        {
            int opens = random.Next(40);
            Station station = new($"{index}", random.Next(-6, 7)) { StopTime = seed % 2 * random.Next(3) };
            return hasWindows && random.Next(4) > 0 ? station with { Opens = opens, Closes = opens + 4 + random.Next(30) } : station;
        }

        Station depot = new("depot", 0) { Opens = random.Next(3), Closes = hasWindows && seed % 3 == 0 ? 60 : Station.Never };
        return new(
            [depot, .. Enumerable.Range(1, random.Next(2, mostStations + 1)).Select(NewStation)],
            [.. Enumerable.Range(0, random.Next(1, 4))
                .Select(type => new TruckType($"{type}", random.Next(4, 11), random.Next(1, 4), random.Next(1, 3)))],
            (_, _) => random.Next(12) == 0 ? RebalancingProblem.NoRoad : random.Next(8) == 0 ? 0 : random.Next(1, 16));
    }

    /// <summary>The least cost over every way to deal the stations to the trucks in order; null if none is valid.</summary>
    public static long? BruteForce(RebalancingProblem problem)
    {
        TruckType[] trucks = [.. problem.Trucks.SelectMany(type => Enumerable.Repeat(type, type.Count))];
        Dictionary<(int, int), long?> known = [];
        long? Rest(int truck, int left) => left == 0 ? 0 : truck == trucks.Length ? null
            : known.TryGetValue((truck, left), out long? cost) ? cost
            : known[(truck, left)] = Grow(truck, [], left);
        long? Grow(int truck, int[] route, int left) => problem.Visits.Where(next => (left & (1 << next)) != 0)
            .Select(next => Grow(truck, [.. route, next], left & ~(1 << next)))
            .Append(CostOf(problem, trucks[truck], route) + Rest(truck + 1, left))
            .Min();
        return Rest(0, (1 << problem.Size) - 2);
    }

    public static long? CostOf(RebalancingProblem problem, TruckType truck, int[] route)
    {
        (int here, long time, long driving, int load, int lowest, int highest) = (0, problem.Stations[0].Opens, 0, 0, 0, 0);
        foreach (int next in route.Append(0))
        {
            (Station station, int drive) = (problem.Stations[next], problem.Drive(here, next));
            (time, driving, load) = (Math.Max(time + drive, station.Opens), driving + drive, load + station.Surplus);
            (lowest, highest) = (Math.Min(lowest, load), Math.Max(highest, load));
            if (drive == RebalancingProblem.NoRoad || time > station.Closes || highest - lowest > truck.Capacity)
            {
                return null;
            }

            (here, time) = (next, time + station.StopTime);
        }

        return driving * truck.Cost;
    }

    /// <summary>Runs a method to its proof, and checks the plan.</summary>
    public static RebalancingAnswer Solve(RebalancingProblem problem, RebalancingMethod method, ReservoirVariant reservoir = default)
    {
        using SearchLimit limit = new(TimeSpan.FromHours(1));
        RebalancingAnswer answer = RebalancingSolver.Solve(problem, new() { Method = method, Reservoir = reservoir, Threads = 1 }, limit);
        Assert.Empty(answer.Plan is null ? [] : RebalancingChecker.Check(problem, answer.Plan).Violations);
        return answer;
    }

    /// <summary>Runs the search alone for some rounds, or until it has this cost, and checks the plan.</summary>
    public static RebalancingPlan? Search(RebalancingProblem problem, int rounds, long goodEnough = 0)
    {
        using SearchLimit limit = new(TimeSpan.FromDays(1));
        Annealing search = new(problem, new NearStations(problem), new() { GoodEnough = goodEnough }, 0);
        search.Run(limit, rounds);
        Assert.Empty(search.Best is null ? [] : RebalancingChecker.Check(problem, search.Best).Violations);
        return search.Best;
    }
}
