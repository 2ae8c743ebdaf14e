using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Input;

/// <summary>Durations as people type them: <c>20s</c>, <c>5 min</c>, <c>1h30min</c>, <c>1,5h</c>, <c>8:30</c>, or bare seconds.</summary>
internal static partial class DurationText
{
    public const string Examples = "a duration such as 20s, 5min or 1h30min";

    private const double MaxSeconds = 100 * 366 * 86_400.0;

    /// <summary>The duration, to the millisecond; null for other text, a negative duration or one of over a century.</summary>
    public static TimeSpan? Parse(string text)
    {
        text = WideText.Narrow(text).Trim().ToLowerInvariant();
        double seconds = double.NaN;
        if (Clock().Match(text) is { Success: true } clock)
        {
            seconds = (Number(clock.Groups[1].Value) * 3600) + (Number(clock.Groups[2].Value) * 60) + Number("0" + clock.Groups[3].Value);
        }
        else if (Parts().Match(text) is { Success: true } parts)
        {
            CaptureCollection units = parts.Groups[2].Captures;
            seconds = parts.Groups[1].Captures.Select((number, i) => Number(number.Value) * SecondsIn(units[i].Value, units.Count)).Sum();
        }

        return seconds <= MaxSeconds ? TimeSpan.FromMilliseconds((long)Math.Round(seconds * 1000)) : null;
    }

    /// <summary>Text that <see cref="Parse"/> reads back exactly, in the largest unit that needs no fraction.</summary>
    public static string Format(TimeSpan duration) => duration.TotalSeconds switch
    {
        > 0 and var seconds when seconds % 3600 == 0 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:0}h"),
        > 0 and var seconds when seconds % 60 == 0 => string.Create(CultureInfo.InvariantCulture, $"{seconds / 60:0}min"),
        var seconds => string.Create(CultureInfo.InvariantCulture, $"{seconds:0.###}s"),
    };

    // "1,000" may be one or a thousand, so it is no number here.
    private static double Number(string text) =>
        Thousands().IsMatch(text) ? double.NaN : double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static double SecondsIn(string unit, int partCount) => unit switch
    {
        "" when partCount == 1 => 1,
        "ms" => 0.001,
        "s" or "sec" or "secs" or "second" or "seconds" or "秒" => 1,
        "m" or "min" or "mins" or "minute" or "minutes" or "分" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" or "時間" => 3600,
        "d" or "day" or "days" or "日" => 86_400,
        _ => double.NaN,
    };

    [GeneratedRegex("^([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9](?:[.][0-9]{1,3})?))?$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?:((?>[0-9]{1,12}(?:[.,][0-9]{1,12})?))\s*((?>\p{L}*))\s*){1,4}$")]
    private static partial Regex Parts();

    [GeneratedRegex("^[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();
}
