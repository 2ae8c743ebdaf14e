using Dispatch.Input;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>Reads the periodic event-activity network of a LinTim data set, from its root or from the folder that holds the two files.</summary>
internal static class LinTimFolder
{
    private const string EventsName = "Events-periodic.giv";
    private const string ActivitiesName = "Activities-periodic.giv";

    private static readonly string[] EventColumns =
        ["event-id", "type", "stop-id", "line-id", "passengers", "line-direction", "line-freq-repetition"];
    private static readonly string[] ActivityColumns =
        ["activity-id", "type", "from-event", "to-event", "lower-bound", "upper-bound", "passengers"];

    public static PeriodicNetwork Read(string folder, int? period, Action<string> warn)
    {
        string eventsPath = Find(folder, EventsName) ?? Find(Path.Combine(folder, "timetabling"), EventsName) ?? throw Lacks(folder, EventsName);
        string home = Path.GetDirectoryName(eventsPath)!;
        string? Beside(string name) =>
            Find(home, name) ?? Find(Path.Combine(home, "basis"), name) ?? Find(Path.Combine(home, "..", "basis"), name);

        Dictionary<string, int> indexOf = [];
        List<Row> eventRows = ReadEvents(eventsPath, indexOf);
        List<(string Type, Constraint Constraint)> activities =
            ReadActivities(Find(home, ActivitiesName) ?? throw Lacks(home, ActivitiesName), indexOf);
        int length = period ?? LinTimPeriod.Configured(Beside("Config.cnf")) ?? LinTimPeriod.Inferred(folder, eventRows, activities, warn);
        Dictionary<string, string> stopNames = ReadStopNames(Beside("Stop.giv"));
        return new PeriodicNetwork(
            length,
            [.. eventRows.Select(row => EventOf(row, stopNames))],
            [
                .. activities.Select(each => each.Constraint with
                {
                    IsRun = each.Type is "drive" or "wait",
                    Relaxable = each.Type is "drive" or "wait" or "change" or "turnaround" ? length : 0,
                }),
            ]);
    }

    private static List<Row> ReadEvents(string path, Dictionary<string, int> indexOf)
    {
        List<Row> rows = [];
        foreach (Row row in RowFile.Read(path, EventColumns))
        {
            rows.Add(rows.Count == NetworkLimits.MostEvents ? throw row.Error(NetworkFaults.TooManyEvents)
                : indexOf.TryAdd(row.Id(0), rows.Count) ? row.WithCells(4)
                : throw row.Error($"event {row.Id(0)} is listed twice. Give each event an id of its own."));
        }

        return rows;
    }

    private static List<(string, Constraint)> ReadActivities(string path, Dictionary<string, int> indexOf)
    {
        int EventIn(Row row, int column) => indexOf.TryGetValue(row.Id(column), out int index)
            ? index
            : throw row.Error(NetworkFaults.UnknownEvent(row.Cells[column], $"Correct it, or add it to {EventsName}."));

        List<(string, Constraint)> activities = [];
        foreach (Row row in RowFile.Read(path, ActivityColumns).Select(row => row.WithCells(ActivityColumns.Length)))
        {
            activities.Add(activities.Count < NetworkLimits.MostConstraints
                ? (row.Cells[1].ToLowerInvariant(), row.ToConstraint(EventIn(row, 2), EventIn(row, 3), lowerColumn: 4))
                : throw row.Error(NetworkFaults.TooManyConstraints));
        }

        return activities.Count > 0 ? activities : throw new InputException(path, "has no activities. Check that it is the right file.");
    }

    private static PeriodicEvent EventOf(Row row, Dictionary<string, string> stopNames) => new(row.Id(0))
    {
        Kind = row.Cells[1].ToLowerInvariant(),
        Stop = stopNames.GetValueOrDefault(row.Id(2), row.Id(2)),
        Line = row.Id(3),
    };

    /// <summary>Long names by id, but for those that two stops share.</summary>
    private static Dictionary<string, string> ReadStopNames(string? path) =>
        (path is null ? [] : RowFile.Read(path, "stop-id", "short-name", "long-name", "x", "y"))
            .Where(row => row.Cells is [_, _, not "", ..])
            .DistinctBy(row => row.Id(0))
            .GroupBy(row => row.Cells[2])
            .Where(named => named.Count() == 1)
            .ToDictionary(named => named.First().Id(0), named => named.Key);

    private static string? Find(string folder, string name) => Directory.Exists(folder)
        ? Directory.EnumerateFiles(folder, name, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
            .Order(StringComparer.Ordinal)
            .FirstOrDefault()
        : null;

    private static InputException Lacks(string folder, string name) =>
        new(folder, $"has no {name}. Give a LinTim data set with {EventsName} and {ActivitiesName}, in it or in its folder 'timetabling'.");
}
