using static System.FormattableString;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing;

/// <summary>A station that no truck can serve, whatever is done with the others, and why.</summary>
internal sealed record UnservableStation(int Station, string Reason)
{
    private const long Unreached = long.MaxValue;

    public static List<UnservableStation> FindAll(RebalancingProblem problem)
    {
        // A detour may be faster than the direct drive, so only the fastest paths prove that a truck is late.
        long[] there = FastestFromDepot(problem.Size, (from, to) => problem.Drive(from, to) == NoRoad ? Unreached : problem.Lag(from, to));
        long[] back = FastestFromDepot(problem.Size, (to, from) => problem.Drive(from, to) == NoRoad ? Unreached : problem.Lag(from, to));
        List<UnservableStation> found = [];
        foreach (int station in problem.Visits)
        {
            if (ReasonAgainst(problem, problem.Stations[station], there[station], back[station]) is { } reason)
            {
                found.Add(new(station, reason));
            }
        }

        return found;
    }

    private static string? ReasonAgainst(RebalancingProblem problem, Station station, long there, long back)
    {
        if (there == Unreached || back == Unreached)
        {
            return there == Unreached ? "no road leads to it from the depot" : "no road leads from it to the depot";
        }

        Station depot = problem.Stations[Depot];
        long arrival = depot.Opens + there, home = Math.Max(arrival, station.Opens) + back;
        return Math.Abs(station.Surplus) > problem.LargestCapacity
                ? Invariant($"it has {Math.Abs(station.Surplus)} bikes to move, and the largest truck holds {problem.LargestCapacity}")
            : arrival > station.Closes
                ? $"its window closes at {problem.TimeText(station.Closes)}, and no truck can be there before {problem.TimeText(arrival)}"
            : home > depot.Closes
                ? $"a truck that serves it is not back before {problem.TimeText(home)}, and the depot closes at {problem.TimeText(depot.Closes)}"
            : null;
    }

    /// <summary>Dijkstra's algorithm on a full matrix.</summary>
    private static long[] FastestFromDepot(int size, Func<int, int, long> lag)
    {
        long[] times = [0, .. Enumerable.Repeat(Unreached, size - 1)];
        bool[] isSettled = new bool[size];
        for (int from = Depot, next; from >= 0; from = next)
        {
            (isSettled[from], next) = (true, -1);
            for (int to = 0; to < size; to++)
            {
                if (!isSettled[to])
                {
                    times[to] = lag(from, to) is not Unreached and long step ? Math.Min(times[to], times[from] + step) : times[to];
                    next = times[to] < (next < 0 ? Unreached : times[next]) ? to : next;
                }
            }
        }

        return times;
    }
}
