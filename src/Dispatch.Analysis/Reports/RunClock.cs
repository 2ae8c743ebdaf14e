using System.Globalization;
using Dispatch.Model;

namespace Dispatch.Analysis.Reports;

/// <summary>Reads a run's moments as clock times. A dated run keeps the UTC offset of its second 0 throughout.</summary>
internal sealed class RunClock
{
    public const long Day = 86_400_000;

    /// <summary>Stands in where a format wants a date and the run has none.</summary>
    private static readonly DateTimeOffset NominalOrigin = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly DateTimeOffset _origin;

    /// <param name="origin">Second 0 in ISO 8601, with or without an offset; null for a run without dates.</param>
    public RunClock(string? origin)
    {
        IsDated = DateTimeOffset.TryParse(origin, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset parsed);
        _origin = IsDated ? parsed : NominalOrigin;
    }

    public bool IsDated { get; }

    /// <summary>Such as <c>UTC-05:00</c>; empty where the times have no offset.</summary>
    public string Zone => _origin.Offset == TimeSpan.Zero ? "" : "UTC" + _origin.ToString("zzz", CultureInfo.InvariantCulture);

    public long UnixMilliseconds(Instant time) => _origin.ToUnixTimeMilliseconds() + time.Milliseconds;

    /// <summary>
    /// What a clock in UTC would have to read, in milliseconds since 1970, to show the local time. Without dates, the time since second 0.
    /// </summary>
    public long WallMilliseconds(Instant time) => IsDated ? UnixMilliseconds(time) + (long)_origin.Offset.TotalMilliseconds : time.Milliseconds;

    /// <summary>Such as <c>08:30</c>.</summary>
    public string TimeOf(Instant time) => Format(Instant.FromMilliseconds(time.Milliseconds % Day), "HH:mm");

    /// <summary>Such as <c>2013-03-01</c>, or <c>day 2</c>.</summary>
    public string DayOf(Instant time) => IsDated ? Format(time, "yyyy-MM-dd") : $"day {(time.Milliseconds / Day) + 1}";

    /// <summary>Such as <c>1 Mar</c>, or <c>day 2</c>.</summary>
    public string ShortDayOf(Instant time) => IsDated ? Format(time, "d MMM") : DayOf(time);

    /// <summary>The time, with the day where there is more than one that it could be.</summary>
    public string Describe(Instant time) => IsDated || time.Milliseconds >= Day ? $"{DayOf(time)} {TimeOf(time)}" : TimeOf(time);

    private string Format(Instant time, string pattern)
    {
        double room = (DateTime.MaxValue.Date - _origin.DateTime).TotalMilliseconds;
        return _origin.DateTime.AddMilliseconds(Math.Min(time.Milliseconds, room)).ToString(pattern, CultureInfo.InvariantCulture);
    }
}
