using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Mip;

/// <summary>The windows [a, b] and times t of the paper's Eqs. 9 and 13 to 16, with the coefficients that follow from them.</summary>
internal sealed record Timeline(long[] Opens, long[] Closes, Func<int, int, long> Lag)
{
    /// <summary>The problem's own times, counted from the trucks' start and with every window closed, to keep M small.</summary>
    public static Timeline OfClock(RebalancingProblem problem)
    {
        long start = problem.Stations[Depot].Opens;
        long[] opens = [.. problem.Stations.Select(station => Math.Max(0, station.Opens - start))];
        IEnumerable<int> places = Enumerable.Range(0, problem.Size);
        long horizon = opens.Max() + places.Sum(from => places.Max(to => problem.Drive(from, to) == NoRoad ? 0 : problem.Lag(from, to)));
        return new(opens, [.. problem.Stations.Select(station => Math.Min(horizon, station.Closes - start))], problem.Lag);
    }

    /// <summary>Counts stops in place of time. It rules out subtours where there are no windows, or drives that take no time.</summary>
    public static Timeline OfStopCount(int size) =>
        new([0, .. Enumerable.Repeat(1L, size - 1)], [size, .. Enumerable.Repeat(size - 1L, size - 1)], (_, _) => 1);

    public long BigM(int from, int to) => Math.Max(0, Closes[from] + Lag(from, to) - Opens[to]);

    /// <summary>Eq. 14: how long after its opening a station is reached at best, over this arc.</summary>
    public long LaterStart(int from, int to) => Math.Max(0, Opens[from] + Lag(from, to) - Opens[to]);

    /// <summary>Eq. 15 in its tight form, with + t where the paper prints − t.</summary>
    public long EarlierEnd(int from, int to) => Math.Max(0, Closes[from] - Closes[to] + Lag(from, to));

    /// <summary>Eq. 16: the coefficient of the opposite arc. The paper's aᵢ − bⱼ cuts off routes that wait; aᵢ − aⱼ does not.</summary>
    public long Lifting(int from, int to) => BigM(from, to) - Lag(from, to) - Math.Max(Lag(to, from), Opens[from] - Opens[to]);
}
