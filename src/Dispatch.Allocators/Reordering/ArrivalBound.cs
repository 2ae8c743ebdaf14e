namespace Dispatch.Allocators.Reordering;

/// <summary>
/// A lower bound on the summed times of the remaining drop-offs. The j-th of them comes no sooner than the j-th soonest if
/// each were served alone, nor before the taxi has driven into the stops of the j quickest requests.
/// </summary>
internal sealed class ArrivalBound(RouteLimits limits)
{
    private readonly long[] _quickestInto = new long[RouteProblem.MostStops + 1];
    private readonly long[] _alone = new long[RouteProblem.MostStops];
    private readonly long[] _work = new long[RouteProblem.MostStops];
    private RouteProblem _problem = new();

    public void Prepare(RouteProblem problem)
    {
        _problem = problem;
        _quickestInto.AsSpan(0, problem.NodeCount).Fill(int.MaxValue);
        for (int from = 0; from < problem.NodeCount && problem.Weights.Arriving > 0; from++)
        {
            foreach (int to in new NodeSet(limits.Successors(from)))
            {
                _quickestInto[to] = Math.Min(_quickestInto[to], problem.LinkTime(from, to));
            }
        }
    }

    public long Of(in Label label)
    {
        ReadOnlySpan<long> least = limits.LeastFrom(label.Last);
        int count = 0;
        foreach (int dropoff in new NodeSet(label.Remaining & _problem.Dropoffs))
        {
            int pickup = _problem[dropoff].Partner;
            bool waits = NodeSet.Has(label.Remaining, pickup);
            long way = waits ? least[pickup] + limits.LeastFrom(pickup)[dropoff] : least[dropoff];
            InsertSorted(_alone, count, Math.Max(label.Time + way, limits.Soonest(dropoff)));
            InsertSorted(_work, count++, _quickestInto[dropoff] + (waits ? _quickestInto[pickup] : 0));
        }

        long sum = 0, busyUntil = label.Time;
        for (int i = 0; i < count; i++)
        {
            busyUntil += _work[i];
            sum += Math.Max(busyUntil, _alone[i]);
        }

        return sum;
    }

    private static void InsertSorted(long[] sorted, int count, long value)
    {
        for (; count > 0 && sorted[count - 1] > value; count--)
        {
            sorted[count] = sorted[count - 1];
        }

        sorted[count] = value;
    }
}
