using Dispatch.Model;
using Dispatch.Planning.Rebalancing;
using static System.FormattableString;

namespace Dispatch.Planning.Benchmarks.Rebalancing;

/// <summary>Generated problems with windows and mixed trucks. Each is built around a hidden plan, so it has one.</summary>
internal static class SyntheticBikeSystem
{
    private const int TownWidth = 1500;
    private const int MostMoved = 10;
    private const int WindowMargin = 2400;

    /// <summary>The places, with the depot, and the trucks in the paper's Table 2.</summary>
    public static IReadOnlyList<(int Places, int Trucks)> PaperSizes { get; } =
        [(5, 1), (7, 2), (14, 4), (16, 4), (27, 12), (28, 6), (42, 10), (50, 6), (81, 10), (151, 20)];

    public static RebalancingProblem Generate(int places, int trucks, long seed)
    {
        SeededRandom random = new(seed, Invariant($"bike system {places}"));
        int[,] drives = Drives(places, random);
        TruckType[] types = [.. Enumerable.Range(0, trucks).CountBy(truck => truck % 3)
            .Select(kind => new TruckType(Invariant($"size {kind.Key}"), 10 + (5 * kind.Key), 3 + kind.Key, kind.Value))];
        Station[] stations = [.. Enumerable.Range(0, places).Select(place => new Station(Invariant($"{place}"), 0))];
        for (int truck = 0; truck < trucks; truck++)
        {
            int capacity = types[truck % 3].Capacity, load = random.Next(capacity + 1);
            for (int here = 0, next = 1 + truck, time = 0; next < places; here = next, next += trucks)
            {
                int[] moves = [.. Enumerable.Range(-MostMoved, (2 * MostMoved) + 1)
                    .Where(move => move != 0 && load + move >= 0 && load + move <= capacity)];
                int surplus = moves[random.Next(moves.Length)];
                (time, load) = (time + drives[here, next], load + surplus);
                stations[next] = stations[next] with
                {
                    Surplus = surplus,
                    Opens = Math.Max(0, time - random.Next(WindowMargin)),
                    Closes = time + random.Next(WindowMargin)
                };
            }
        }

        return new RebalancingProblem(stations, types, (from, to) => drives[from, to]);
    }

    /// <summary>Symmetric, as in the paper, and each up to 30% slower than the straight line, which breaks the triangle inequality.</summary>
    private static int[,] Drives(int places, SeededRandom random)
    {
        (int X, int Y)[] points = [.. Enumerable.Range(0, places).Select(_ => (random.Next(TownWidth), random.Next(TownWidth)))];
        int[,] drives = new int[places, places];
        for (int from = 0; from < places; from++)
        {
            for (int to = 0; to < from; to++)
            {
                double straight = double.Hypot(points[from].X - points[to].X, points[from].Y - points[to].Y);
                drives[from, to] = drives[to, from] = 1 + (int)(straight * (1 + (0.3 * random.NextDouble())));
            }
        }

        return drives;
    }
}
