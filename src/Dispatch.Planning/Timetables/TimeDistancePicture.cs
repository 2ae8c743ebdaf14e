using Dispatch.Output.Charts;

namespace Dispatch.Planning.Timetables;

/// <summary>Draws one period of a timetable along a corridor of stops: time across, distance down, a colour for each line.</summary>
internal static class TimeDistancePicture
{
    private const int MostPeriodsDrawn = 24;

    /// <summary>The picture; null unless some line runs between two stops of the corridor.</summary>
    public static PathPicture? Of(PeriodicNetwork network, Timetable timetable)
    {
        Constraint[] runs = [.. network.Constraints.Where(each => each.IsRun && network.SlackOf(each, timetable) is not null)];
        Dictionary<string, double> positions =
            (network.Corridor.Count > 0 ? network.Corridor : LongestLine(network, runs)).DistinctBy(each => each.Stop).ToDictionary();
        double? PositionOf(int index) =>
            network.Events[index].Stop is { } stop && positions.TryGetValue(stop, out double position) ? position : null;

        List<PicturePath> paths = [];
        foreach ((int colour, IGrouping<string, Constraint> line) in runs
            .Where(run => PositionOf(run.From) is not null && PositionOf(run.To) is not null)
            .GroupBy(run => network.Events[run.From].Line ?? "")
            .Where(line => line.Any(run => PositionOf(run.From) != PositionOf(run.To)))
            .Index())
        {
            string name = line.Key.All(char.IsAsciiDigit) ? $"Line {line.Key}" : line.Key;
            paths.AddRange(line
                .SelectMany(run => Pieces(network, timetable, run, PositionOf(run.From)!.Value, PositionOf(run.To)!.Value))
                .Select(piece => new PicturePath(name, colour, piece)));
        }

        ChartAxis time = new("Time in the period") { Minimum = 0, Maximum = network.Period, IsWhole = true };
        ChartAxis stops = new("Stop") { IsReversed = true, Ticks = [.. positions.Select(each => (each.Value, each.Key))] };
        return paths.Count == 0
            ? null
            : new PathPicture("Timetable", time, stops, paths, []) { Width = 900, Height = Math.Clamp(140 + (24 * positions.Count), 420, 2400) };
    }

    /// <summary>The stops of the line that has most, evenly spaced, in the order in which its runs are listed.</summary>
    private static List<(string Stop, double Position)> LongestLine(PeriodicNetwork network, Constraint[] runs) =>
    [
        .. (runs.SelectMany(run => new[] { network.Events[run.From], network.Events[run.To] })
            .GroupBy(each => each.Line, (_, events) => events.Select(each => each.Stop).OfType<string>().Distinct().ToList())
            .MaxBy(line => line.Count) ?? [])
            .Select((stop, place) => (stop, (double)place)),
    ];

    /// <summary>A run that passes the end of the period goes on from its start.</summary>
    private static IEnumerable<(double X, double Y)[]> Pieces(
        PeriodicNetwork network,
        Timetable timetable,
        Constraint run,
        double from,
        double to)
    {
        int departure = timetable[run.From]!.Value;
        int arrival = departure + run.Lower + network.SlackOf(run, timetable)!.Value;
        double PositionAt(int time) => from + ((to - from) * (time - departure) / (arrival - departure));
        for (int start = 0; arrival > Math.Max(start, departure) && start < MostPeriodsDrawn * network.Period; start += network.Period)
        {
            (int first, int last) = (Math.Max(start, departure), Math.Min(start + network.Period, arrival));
            yield return [(first - start, PositionAt(first)), (last - start, PositionAt(last))];
        }
    }
}
