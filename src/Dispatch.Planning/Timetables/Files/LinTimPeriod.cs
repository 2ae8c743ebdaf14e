using Dispatch.Input;
using static System.FormattableString;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>Finds the period of a LinTim data set, which its network files do not state.</summary>
internal static class LinTimPeriod
{
    private const int RepetitionColumn = 6;
    private const int MostConfigFiles = 32;

    /// <summary>The last <c>period_length</c> of a configuration and the files that it includes; null without one.</summary>
    public static int? Configured(string? path) => path is null ? null : Configured(path, []);

    /// <summary>The period that the activities imply, with a warning that says so.</summary>
    /// <exception cref="InputException">They imply none.</exception>
    public static int Inferred(string folder, List<Row> events, List<(string Type, Constraint Constraint)> activities, Action<string> warn)
    {
        IEnumerable<Constraint> OfType(string type) => activities.Where(each => each.Type == type).Select(each => each.Constraint);
        long? bySpacing = FromSpacing(events, OfType("sync"));
        if ((bySpacing ?? FromChanges(OfType("change"))) is not (>= 2 and <= NetworkLimits.LongestPeriod and long period))
        {
            throw new InputException(
                folder,
                "has no Config.cnf with a period_length, and its activities do not show the period. Give it with --period.");
        }

        string source = bySpacing is null ? "change" : "sync";
        warn(Invariant(
            $"{folder} has no Config.cnf with a period_length. Its {source} activities imply a period of {period}; --period sets another."));
        return (int)period;
    }

    // A data set is often copied without the global file that it includes, so a missing one is no fault.
    private static int? Configured(string path, HashSet<string> read)
    {
        if (!File.Exists(path) || read.Count == MostConfigFiles || !read.Add(Path.GetFullPath(path)))
        {
            return null;
        }

        int? period = null;
        foreach (Row row in RowFile.ReadAll(path, "setting-name", "period_length").Where(row => row.Cells.Length > 1))
        {
            period = row.Cells[0].ToLowerInvariant() switch
            {
                "period_length" => row.Integer(1, 2, NetworkLimits.LongestPeriod),
                "include" or "include_if_exists" => Configured(Path.Combine(Path.GetDirectoryName(path)!, row.Cells[1]), read) ?? period,
                _ => period,
            };
        }

        return period;
    }

    /// <summary>A line that runs f times has its runs a period over f apart. Null unless all such lines agree.</summary>
    private static long? FromSpacing(List<Row> events, IEnumerable<Constraint> syncs)
    {
        if (events.Exists(row => row.Cells.Length <= RepetitionColumn))
        {
            return null;
        }

        ILookup<string, int> runs = events.ToLookup(row => row.Id(3), row => row.Integer(RepetitionColumn));
        Dictionary<string, long> frequencies = runs.ToDictionary(line => line.Key, line => (long)line.Distinct().Count());
        long[] periods =
        [
            .. syncs
                .Where(sync => sync.Lower == sync.Upper && events[sync.From].Id(3) == events[sync.To].Id(3))
                .Where(sync => events[sync.To].Integer(RepetitionColumn) - events[sync.From].Integer(RepetitionColumn) == 1)
                .Select(sync => sync.Lower * frequencies[events[sync.From].Id(3)])
                .Distinct(),
        ];
        return periods is [long only] ? only : null;
    }

    /// <summary>A change may take any time, so its bounds hold one period, or a little more where only the lower was changed.</summary>
    private static long? FromChanges(IEnumerable<Constraint> changes) => changes.Max(change => (long?)change.Upper - change.Lower + 1) switch
    {
        { } values when values % 10 == 0 => values,
        { } values when values % 60 <= 5 => values - (values % 60),
        _ => null,
    };
}
