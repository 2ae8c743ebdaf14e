using Dispatch.Input;
using Dispatch.Model;

namespace Dispatch.RouteChoice.Traces;

/// <summary>A table with a fix in each row, in any order. Times serve only to put the fixes of a trip in order.</summary>
internal sealed class FixTable(Table table)
{
    private const long MillisecondsPerDay = 86_400_000;

    private static readonly Column Trip =
        new("trip", "trip_id", "trace", "trace_id", "track", "track_id", "trajectory_id", "traj_id", "id") { Optional = true };
    private static readonly Column Time =
        new("time", "timestamp", "datetime", "time_s", "gps_time", "t", "date", "日時", "時刻") { Optional = true };
    private static readonly Column Latitude = new("latitude", "lat", "緯度") { Optional = true };
    private static readonly Column Longitude = new("longitude", "lon", "lng", "long", "経度") { Optional = true };

    // The ways to read the dates that fit every row so far.
    private DateOrders _orders = DateOrders.Any;
    private (bool IsNumber, bool HasDate, bool HasOffset)? _timeKind;

    public static IReadOnlyList<Column> Columns { get; } = [Trip, Time, Latitude, Longitude];

    public static IEnumerable<Coordinate[]> Read(Table table, Action<string> warn, CancellationToken cancel)
    {
        FixTable reader = new(table);
        return reader.ReadTrips(warn, cancel).Select(trip => reader.InOrder(trip.Key, trip.Value));
    }

    private static IEnumerable<Coordinate> Sorted(List<Fix> fixes, DateOrders order)
    {
        // Clock times half a day apart belong to a trip that passes midnight.
        long? latest = fixes.Max(fix => fix.Time.Date.Exists ? null : fix.Time.ClockMilliseconds);
        return fixes.OrderBy(fix => (fix.Number, MillisecondsOf(fix.Time))).Select(fix => fix.Position);

        long MillisecondsOf(WrittenTime time) => (time.ClockMilliseconds ?? 0) - (60_000L * (time.OffsetMinutes ?? 0))
            + (MillisecondsPerDay * (time.Date.In(order)?.DayNumber ?? (latest - time.ClockMilliseconds > MillisecondsPerDay / 2 ? 1 : 0)));
    }

    private OrderedDictionary<string, List<Fix>> ReadTrips(Action<string> warn, CancellationToken cancel)
    {
        OrderedDictionary<string, List<Fix>> trips = [];
        (long blankRows, long firstBlankLine) = (0, 0);
        while (table.Next())
        {
            cancel.ThrowIfCancellationRequested();
            if (table.RowCount > TraceFile.MaxFixes)
            {
                throw TraceFile.TooManyFixes(table.Path);
            }

            if (Columns.Any(table.IsBlank))
            {
                firstBlankLine = blankRows++ == 0 ? table.Line : firstBlankLine;
                continue;
            }

            string trip = table.Text(Trip);
            (trips.GetValueOrDefault(trip) ?? (trips[trip] = [])).Add(ReadFix());
        }

        if (blankRows > 0)
        {
            warn($"{table.Path}: skipped {blankRows:N0} rows without a trip, time or position, the first at line {firstBlankLine}.");
        }

        return trips;
    }

    private Fix ReadFix()
    {
        double? number = table.TryNumber(Time);
        WrittenTime time = number is not null ? default : TimeText.Parse(table[Time]) ?? throw table.Unreadable(Time, TimeText.Examples);
        (bool, bool, bool) kind = (number is not null, time.Date.Exists, time.OffsetMinutes is not null);
        _orders &= time.Date.Exists ? time.Date.Orders : DateOrders.Any;
        return kind == (_timeKind ??= kind) && _orders != DateOrders.None
            ? new(TraceFile.ToFix(table.Degrees(Latitude), table.Degrees(Longitude), table.Path, table.Line), number ?? 0, time)
            : throw table.Error(Time, $"{Table.Quote(table[Time])} is not written as the times above it are. Write all times in one way.");
    }

    private Coordinate[] InOrder(string trip, List<Fix> fixes)
    {
        DateOrders[] orders = [DateOrders.YearMonthDay, DateOrders.DayMonthYear, DateOrders.MonthDayYear];
        Coordinate[][] readings = [.. orders.Where(order => _orders.HasFlag(order)).Select(order => Sorted(fixes, order).ToArray())];
        return readings.All(reading => reading.SequenceEqual(readings[0])) ? readings[0] : throw new InputException(
            table.Path, $"the order of the fixes of trip {Table.Quote(trip)} depends on which number of a date is the day. Write dates as 2018-12-01.");
    }

    private readonly record struct Fix(Coordinate Position, double Number, WrittenTime Time);
}
