using Dispatch.Input;
using Dispatch.Input.Yaml;
using static System.FormattableString;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>Timetables as LinTim's <c>.tim</c> holds them, an event and its time to a row, or as the <c>times</c> of our JSON.</summary>
internal static class TimetableFile
{
    private const int MaxBytes = 64 << 20;

    public static void WriteTim(PeriodicNetwork network, Timetable timetable, TextWriter writer)
    {
        writer.WriteLine("# event-id; time");
        foreach ((PeriodicEvent planned, int? time) in network.Events.Zip(timetable.Times).Where(each => each.Second is not null))
        {
            string id = planned.Name.All(char.IsAsciiDigit) ? planned.Name : $"\"{planned.Name.Replace("\"", "\"\"")}\"";
            writer.WriteLine(Invariant($"{id}; {time}"));
        }
    }

    /// <summary>An event that is not listed does not take place. Times are taken modulo the period.</summary>
    public static Timetable Read(string path, PeriodicNetwork network)
    {
        Dictionary<string, int> indexOf = network.Events.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        int?[] times = new int?[network.Events.Count];
        bool isNested = Path.GetExtension(path).ToLowerInvariant() is ".json" or ".yaml" or ".yml";
        foreach ((string name, int time, Func<string, InputException> error) in isNested ? NestedEntries(path) : RowEntries(path))
        {
            if (!indexOf.TryGetValue(name, out int index) && !indexOf.TryGetValue(Invariant($"{NumberText.ParseInteger(name)}"), out index))
            {
                throw error(NetworkFaults.UnknownEvent(name, $"Check that this timetable belongs to {network.Source}."));
            }

            times[index] = times[index] is null
                ? network.Wrap(time)
                : throw error($"the event {Table.Quote(name)} has a time already. Remove one of the two.");
        }

        return times.Any(time => time is not null) || network.Events.All(each => each.IsOptional)
            ? new Timetable(times)
            : throw new InputException(path, "has no times. Give a file with rows of 'event-id; time', or the JSON of a plan.");
    }

    private static IEnumerable<Entry> RowEntries(string path) =>
        RowFile.Read(path, "event-id", "time").Select(row => new Entry(row.WithCells(2).Cells[0], row.Integer(1, -int.MaxValue), row.Error));

    private static IEnumerable<Entry> NestedEntries(string path) =>
        YamlFile.Read(path, MaxBytes)["times"].Entries().Select(entry =>
            new Entry(entry.Name, (int)entry.Value.Integer(-int.MaxValue, int.MaxValue), problem => entry.Value.Origin.Error(problem)));

    private sealed record Entry(string Event, int Time, Func<string, InputException> Error);
}
