using Dispatch.Model;
using Dispatch.Output.Charts;

namespace Dispatch.Analysis.Reports.Figures;

/// <summary>A run's period cut into equal steps of a round length. Charts place a moment at its milliseconds.</summary>
internal sealed class TimeBins
{
    private const long Minute = 60_000;
    private const int MostBins = 52;
    private const int MostTicks = 6;

    private static readonly long[] RoundMinutes = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440, 2880, 10_080];

    private readonly long _start;
    private readonly long _step;

    public TimeBins(RunPeriod period, RunClock clock)
    {
        _step = RoundStep((period.End - period.Start).Milliseconds / MostBins);
        _start = period.Start.Milliseconds / _step * _step;
        Count = (int)((period.End.Milliseconds - _start + _step - 1) / _step);
        Edges = [.. Enumerable.Range(0, Count + 1).Select(edge => (double)(_start + (edge * _step)))];
        Axis = new ChartAxis(TitleOf(period, clock)) { Minimum = Edges[0], Maximum = Edges[^1], Ticks = Ticks(clock) };
    }

    public int Count { get; }

    public IReadOnlyList<double> Edges { get; }

    public ChartAxis Axis { get; }

    /// <summary>The length of a step, such as <c>15 min</c>.</summary>
    public string StepName => _step % RunClock.Day == 0 ? Wording.Count(_step / RunClock.Day, "day")
        : _step % (60 * Minute) == 0 ? $"{_step / (60 * Minute)} h"
        : $"{_step / Minute} min";

    private long End => _start + (Count * _step);

    /// <summary>How many of the moments fall into each step.</summary>
    public double[] CountOf(IEnumerable<Instant> times)
    {
        double[] counts = new double[Count];
        foreach (Instant time in times)
        {
            if (time.Milliseconds >= _start && time.Milliseconds < End)
            {
                counts[(time.Milliseconds - _start) / _step]++;
            }
        }

        return counts;
    }

    /// <summary>Adds to each step the share of it that a stretch of time covers.</summary>
    public void AddCover(double[] steps, Instant from, Instant until)
    {
        long end = Math.Min(until.Milliseconds, End) - _start;
        for (long time = Math.Max(from.Milliseconds - _start, 0); time < end;)
        {
            long step = time / _step;
            long next = Math.Min(end, (step + 1) * _step);
            steps[step] += (double)(next - time) / _step;
            time = next;
        }
    }

    /// <summary>A value for each step, as points in the steps' middles.</summary>
    public LinePoint[] AsLine(IEnumerable<double> values) => [.. values.Select((value, step) => new LinePoint(Edges[step] + (_step / 2.0), value))];

    private static long RoundStep(long atLeast)
    {
        long step = Minute * RoundMinutes.FirstOrDefault(minutes => minutes * Minute >= atLeast, RoundMinutes[^1]);
        while (step < atLeast)
        {
            step *= 2;
        }

        return step;
    }

    private static string TitleOf(RunPeriod period, RunClock clock) =>
        clock.IsDated ? $"Time, from {clock.DayOf(period.Start)} {clock.Zone}".TrimEnd() : "Time (h:min)";

    private List<(double, string)> Ticks(RunClock clock)
    {
        long step = RoundStep((End - _start) / MostTicks);
        bool showsDays = End - _start > 1.5 * RunClock.Day;
        List<(double, string)> ticks = [];
        for (long tick = (_start + step - 1) / step * step; tick <= End; tick += step)
        {
            var time = Instant.FromMilliseconds(tick);
            ticks.Add((tick, End - _start > 365 * RunClock.Day ? clock.DayOf(time) : showsDays && tick % RunClock.Day == 0
                ? clock.ShortDayOf(time)
                : clock.TimeOf(time)));
        }

        return ticks;
    }
}
