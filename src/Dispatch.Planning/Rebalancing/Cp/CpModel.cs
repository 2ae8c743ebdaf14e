using Dispatch.Sat;
using Dispatch.Sat.Encodings;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Cp;

/// <summary>One truck's variables: the optional events of its reservoir.</summary>
/// <param name="Type">The truck's type.</param>
/// <param name="Visits">By station: whether this truck serves it.</param>
/// <param name="StartsWithAtLeast">By number of bikes, from 0 to one more than the capacity: the start load, as in line 13.</param>
internal sealed record CpTruck(int Type, Literal[] Visits, Literal[] StartsWithAtLeast)
{
    public int Capacity => StartsWithAtLeast.Length - 2;
}

/// <summary>
/// The variables and clauses of the paper's Algorithm 1. Times, loads and cost are left to propagators.
/// All stations stand in one order, as they do by time of service, and each truck's sequence is that order of its own visits.
/// </summary>
internal sealed class CpModel
{
    private const int MostStations = 200;
    private const long MostPairsOfVisits = 2_000_000;
    private const long MostStartLoads = 200_000;

    private readonly IClauseSink _sink;

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public CpModel(RebalancingProblem problem, IClauseSink sink, CancellationToken cancel = default)
    {
        (Problem, _sink) = (problem, sink);
        Links = ReachabilityLaws.NewTable(sink, problem.Size, (from, to) => problem.CanFollow(from, to, problem.LargestCapacity));
        Before = new Literal[problem.Size, problem.Size];
        HasType = [.. problem.Trucks.Select(truck => ForStations(station => Math.Abs(problem.Stations[station].Surplus) <= truck.Capacity))];
        AddOrder(cancel);
        for (int type = 0; type < problem.Trucks.Length; type++)
        {
            AddTrucks(type, cancel);
        }

        foreach (int station in problem.Visits)
        {
            // Line 7, and a place in the sequence for each visit.
            sink.AddExactlyOne([.. Trucks.Select(truck => truck.Visits[station])]);
            sink.AddExactlyOne([.. HasType.Select(stations => stations[station])]);
            sink.AddExactlyOne([.. Enumerable.Range(0, problem.Size).Select(next => Links[station, next])]);
            sink.AddExactlyOne([.. Enumerable.Range(0, problem.Size).Select(last => Links[last, station])]);
        }
    }

    public RebalancingProblem Problem { get; }

    /// <summary>Whether one place directly follows another: the paper's isSucc.</summary>
    public Literal[,] Links { get; }

    /// <summary>The precedence graph. <c>Before[b, a]</c> is the negation of <c>Before[a, b]</c>.</summary>
    public Literal[,] Before { get; }

    /// <summary>By type and station: whether a truck of that type serves it.</summary>
    public Literal[][] HasType { get; }

    public List<CpTruck> Trucks { get; } = [];

    public static bool Fits(RebalancingProblem problem) =>
        problem.Size - 1 <= MostStations
        && problem.Trucks.Sum(truck => UsableCount(problem, truck)) * (long)problem.Size * problem.Size <= MostPairsOfVisits
        && problem.Trucks.Sum(truck => UsableCount(problem, truck) * (long)truck.Capacity) <= MostStartLoads;

    public RebalancingPlan PlanOf(Func<Literal, bool> isTrue)
    {
        TruckRoute RouteFrom(int first)
        {
            List<int> stations = [];
            for (int station = first; station != Depot; station = Problem.Visits.FirstOrDefault(next => isTrue(Links[stations[^1], next]), Depot))
            {
                stations.Add(station);
            }

            return TruckRoute.Through(Problem, Array.FindIndex(HasType, type => isTrue(type[first])), [.. stations]);
        }

        return RebalancingPlan.Of(Problem, Problem.Visits.Where(first => isTrue(Links[Depot, first])).Select(RouteFrom));
    }

    private static int UsableCount(RebalancingProblem problem, TruckType truck) => Math.Min(truck.Count, problem.Size - 1);

    private Literal[] ForStations(Func<int, bool> isPossible) =>
        [Literal.False, .. Problem.Visits.Select(station => isPossible(station) ? _sink.NewVariable() : Literal.False)];

    private void AddOrder(CancellationToken cancel)
    {
        Station[] stations = Problem.Stations;
        foreach (int a in Problem.Visits)
        {
            for (int b = 1; b < a; b++)
            {
                Before[a, b] = stations[a].Closes < stations[b].Opens ? Literal.True : stations[b].Closes < stations[a].Opens
                    ? Literal.False
                    : _sink.NewVariable();
                Before[b, a] = !Before[a, b];
                _sink.AddClause(!Links[a, b], Before[a, b]);
                _sink.AddClause(!Links[b, a], Before[b, a]);
            }
        }

        new ReachabilityLaws(_sink, Links, Before, cancel).Transitivity();
    }

    /// <summary>Equal trucks are told apart by their lowest stations, which rise from one to the next.</summary>
    private void AddTrucks(int type, CancellationToken cancel)
    {
        int firstTruck = Trucks.Count;
        for (int number = 0; number < UsableCount(Problem, Problem.Trucks[type]); number++)
        {
            cancel.ThrowIfCancellationRequested();
            Literal[] visits = ForStations(station => station > number && HasType[type][station] != Literal.False);
            foreach (int station in Problem.Visits)
            {
                _sink.AddClause(!visits[station], HasType[type][station]);
                _sink.AddClause(number == 0 ? [Literal.True] : [!visits[station], .. Trucks[^1].Visits[..station]]);
            }

            AddSequence(visits);
            Trucks.Add(new CpTruck(type, visits, NewStartLoad(Problem.Trucks[type].Capacity)));
        }

        foreach (int station in Problem.Visits)
        {
            _sink.AddClause([!HasType[type][station], .. Trucks[firstTruck..].Select(truck => truck.Visits[station])]);
        }
    }

    /// <summary>Lines 10 to 12: a truck's visits form one chain of links from the depot.</summary>
    private void AddSequence(Literal[] visits)
    {
        Literal[] isFirst = ForStations(station => visits[station] != Literal.False);
        _sink.AddAtMostOne(isFirst);
        foreach (int a in Problem.Visits)
        {
            _sink.AddClause(!Links[Depot, a], !visits[a], isFirst[a]);
            _sink.AddClause(!isFirst[a], visits[a]);
            _sink.AddClause(!isFirst[a], Links[Depot, a]);
            foreach (int b in Problem.Visits.Where(b => b != a))
            {
                _sink.AddClause(!Links[a, b], !visits[a], visits[b]);
                _sink.AddClause(!isFirst[a], !visits[b], Before[a, b]);
            }
        }
    }

    private Literal[] NewStartLoad(int capacity)
    {
        Literal[] atLeast = [Literal.True, .. Enumerable.Range(0, capacity).Select(_ => _sink.NewVariable()), Literal.False];
        for (int bikes = 1; bikes < capacity; bikes++)
        {
            _sink.AddClause(!atLeast[bikes + 1], atLeast[bikes]);
        }

        return atLeast;
    }
}
