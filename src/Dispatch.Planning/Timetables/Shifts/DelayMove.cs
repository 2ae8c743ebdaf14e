using Dispatch.Model;

namespace Dispatch.Planning.Timetables.Shifts;

/// <summary>
/// Finds a cut by delaying one node: the delay spreads over every tight arc that it would break, and then over a few of the
/// arcs that it would make dearest. This moves what no tree holds: tight cycles, and lines that good transfers tie together.
/// </summary>
internal sealed class DelayMove(ContractedNetwork network, Cut cut, SeededRandom random)
{
    private const int MostNodes = 2000;
    private const int MostChosenArcs = 4;

    private readonly List<(int Node, float Rise)> _dearer = [];

    /// <summary>Returns how many nodes it has visited, as a measure of its work.</summary>
    public int Apply(int[] times)
    {
        // Half the delays are short, which is all that most cuts through a line can take.
        int period = network.Period;
        int length = 1 + random.Next(random.Next(2) == 0 ? period - 1 : (period + 11) / 12);
        int delay = random.Next(2) == 0 ? length : period - length;
        cut.Clear();
        _dearer.Clear();
        cut.Add(random.Next(network.NodeCount));
        for (int place = 0, choices = random.Next(MostChosenArcs + 1); place < cut.Count && place < MostNodes; place++)
        {
            Spread(cut[place], delay, times);
            if (place == cut.Count - 1 && choices-- > 0)
            {
                AddDearest();
            }
        }

        cut.Shift(times);
        return cut.Count;
    }

    private void Spread(int node, int delay, int[] times)
    {
        int period = network.Period;
        int delayed = Periodic.Add(times[node], delay, period);
        foreach (ref readonly ArcEnd end in network.Ends[node].AsSpan())
        {
            if (cut.Contains(end.Other))
            {
                continue;
            }

            int slack = end.Slack(delayed, times[end.Other], period);
            if (slack > end.Span && end.IsTight(period))
            {
                cut.Add(end.Other);
            }
            else if (end.Price * (slack - end.Slack(times[node], times[end.Other], period)) is > 0 and float rise)
            {
                _dearer.Add((end.Other, rise * (float)random.NextDouble()));
            }
        }
    }

    private void AddDearest()
    {
        (int Node, float Rise) dearest = default;
        foreach ((int Node, float Rise) each in _dearer)
        {
            dearest = each.Rise > dearest.Rise && !cut.Contains(each.Node) ? each : dearest;
        }

        if (dearest.Rise > 0)
        {
            cut.Add(dearest.Node);
        }
    }
}
