using System.Globalization;
using Dispatch.Output.Charts;
using Dispatch.Sweeps.Results;

namespace Dispatch.Sweeps.Reports;

/// <summary>Lays a sweep's axis along a chart's: numbers in order of size, anything else as the sweep file lists it.</summary>
internal sealed class AxisScale
{
    private const int MostNamedNumbers = 8;

    private readonly bool _isNumeric;
    private readonly List<string> _values;

    /// <param name="axis">The key and its values.</param>
    /// <param name="column">Where its value stands in <see cref="SweepRow.Values"/>.</param>
    public AxisScale(Axis axis, int column)
    {
        (Key, Column) = (axis.Key, column);
        _isNumeric = axis.Values.All(value => NumberOf(value) is not null);
        _values = [.. _isNumeric ? axis.Values.OrderBy(NumberOf) : axis.Values.AsEnumerable()];
    }

    public string Key { get; }

    public int Column { get; }

    public int Count => _values.Count;

    public string Title => Key switch
    {
        "fleet.taxis" => "Taxis",
        "fleet.seats" => "Seats",
        "demand.per_hour" => "Requests an hour per area",
        _ => Key,
    };

    /// <summary>With the values evenly spaced, at <see cref="RankOf"/>.</summary>
    public ChartAxis ByRank => ChartAxis.OfNames(Title, ShortNames());

    /// <summary>With the values at <see cref="PositionOf"/>.</summary>
    public ChartAxis ByPosition => !_isNumeric ? ByRank
        : new ChartAxis(Title) { Ticks = Count <= MostNamedNumbers ? [.. _values.Select(value => (NumberOf(value) ?? 0, value))] : null };

    public int RankOf(SweepRow row) => _values.IndexOf(row.Values[Column]);

    public double PositionOf(SweepRow row) => _isNumeric ? NumberOf(row.Values[Column]) ?? 0 : RankOf(row);

    /// <summary>Such as <c>Taxis: 30</c>.</summary>
    public string Describe(SweepRow row) => $"{Title}: {row.Values[Column]}";

    private static double? NumberOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e15 ? number : null;

    /// <summary>Paths differ in a few letters and are too long for ticks, so the words that they all start or end with are left out.</summary>
    private string[] ShortNames()
    {
        if (Count < 2 || _values.TrueForAll(value => value.Length <= 12))
        {
            return [.. _values];
        }

        string first = _values[0];
        int shortest = _values.Min(value => value.Length);
        int start = Math.Min(shortest - 1, _values.Min(value => value.AsSpan().CommonPrefixLength(first)));
        start = first.AsSpan(0, Math.Max(0, start)).LastIndexOfAny("/\\-_ ") + 1;
        string extension = Path.GetExtension(first);
        int end = _values.TrueForAll(value => value.EndsWith(extension, StringComparison.Ordinal)) && start + extension.Length < shortest
            ? extension.Length
            : 0;
        return [.. _values.Select(value => (start > 0 ? "…" : "") + value[start..^end])];
    }
}
