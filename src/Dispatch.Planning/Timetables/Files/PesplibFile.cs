using Dispatch.Input;
using static System.FormattableString;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>
/// Reads a PESPlib instance: a row for each constraint, perhaps after a line that counts constraints and events and gives the period.
/// </summary>
internal static class PesplibFile
{
    private const int UsualPeriod = 60;

    private static readonly string[] Columns = ["id", "from", "to", "lower", "upper", "weight"];
    private static readonly string[] CountColumns = ["constraints", "events", "period"];

    public static PeriodicNetwork Read(string path, int? period)
    {
        Row? counts = null;
        List<Constraint> constraints = [];
        foreach (Row row in RowFile.Read(path, Columns))
        {
            if (counts is null && constraints.Count == 0 && CountsIn(row) is { } found)
            {
                counts = found;
                continue;
            }

            constraints.Add(constraints.Count < NetworkLimits.MostConstraints
                ? row.WithCells(Columns.Length).ToConstraint(EventIn(row, 1, counts), EventIn(row, 2, counts), lowerColumn: 3)
                : throw row.Error(NetworkFaults.TooManyConstraints));
        }

        if (counts is not null && counts.Integer(0) != constraints.Count)
        {
            throw counts.Error(Invariant(
                $"counts {counts.Integer(0)} constraints, but {constraints.Count} follow. Check that the file is whole, or delete this line."));
        }

        return constraints.Count > 0
            ? Assemble(constraints, period ?? counts?.Integer(2, 2, NetworkLimits.LongestPeriod) ?? UsualPeriod, counts?.Integer(1) ?? 0)
            : throw new InputException(
                path,
                $"has no rows of '{string.Join("; ", Columns)}'. Give a PESPlib file, a LinTim folder, or a network named .yaml.");
    }

    private static Row? CountsIn(Row row)
    {
        string[] cells = row.Cells is [var only] ? only.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) : row.Cells;
        return cells.Length == CountColumns.Length ? row with { Cells = cells, Columns = CountColumns } : null;
    }

    private static int EventIn(Row row, int column, Row? counts) => row.Integer(column) > counts?.Integer(1, 1, NetworkLimits.MostEvents)
        ? throw row.Error(NetworkFaults.UnknownEvent(row.Cells[column],
            Invariant($"Line {counts.Line} counts {counts.Cells[1]} events: correct one of the two.")))
        : row.Integer(column);

    /// <summary>Turns event numbers into indexes. The format marks nothing as relaxable; its headways are the rows without weight.</summary>
    private static PeriodicNetwork Assemble(List<Constraint> constraints, int period, int countedEvents)
    {
        SortedSet<int> numbers = [.. constraints.SelectMany(each => new[] { each.From, each.To })];
        numbers.UnionWith(Enumerable.Range(Math.Min(numbers.Min, 1), countedEvents));
        Dictionary<int, int> indexOf = numbers.Index().ToDictionary(each => each.Item, each => each.Index);
        return new PeriodicNetwork(
            period,
            [.. numbers.Select(number => new PeriodicEvent(Invariant($"{number}")))],
            [.. constraints.Select(
                each => each with { From = indexOf[each.From], To = indexOf[each.To], Relaxable = each.Weight > 0 ? period : 0 })]);
    }
}
