using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Dispatch.Output.Charts;

/// <summary>One axis of a chart. What is not set follows from the data.</summary>
/// <param name="Title">What it measures, with the unit; may be empty.</param>
internal sealed record ChartAxis(string Title)
{
    private const int PixelsPerLetter = 9;

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>The only ticks, with their names, such as stations or clock times; null for round numbers.</summary>
    public IReadOnlyList<(double Value, string Name)>? Ticks { get; init; }

    /// <summary>Whether it counts things, so that no tick falls between whole numbers.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Whether values grow downwards or leftwards.</summary>
    public bool IsReversed { get; init; }

    /// <summary>An axis whose values 0, 1, 2 and so on stand for these names.</summary>
    public static ChartAxis OfNames(string title, IReadOnlyList<string> names) =>
        new(title) { Minimum = -0.5, Maximum = Math.Max(1, names.Count) - 0.5, Ticks = [.. names.Select((name, index) => ((double)index, name))] };

    /// <summary>A number as ticks show it.</summary>
    public static string Label(double value) => (Math.Round(value, 9) + 0.0).ToString("#,0.#########", CultureInfo.InvariantCulture);

    public Axis ToPlotAxis(AxisPosition position, int pixels) => new TickedAxis(Ticks)
    {
        Position = position,
        Title = Title.Length > 0 ? Title : null,
        Minimum = Minimum ?? double.NaN,
        Maximum = Maximum > (Minimum ?? double.MinValue) ? Maximum.Value : double.NaN,
        MinimumPadding = 0.05,
        MaximumPadding = 0.05,
        MinimumMajorStep = IsWhole ? 1 : 0,
        StartPosition = IsReversed ? 1 : 0,
        EndPosition = IsReversed ? 0 : 1,
        IntervalLength = position == AxisPosition.Bottom ? 52 : 36,
        TickStyle = position == AxisPosition.Bottom ? TickStyle.Outside : TickStyle.None,
        MajorTickSize = 4,
        TicklineColor = Palette.Muted,
        AxislineStyle = position == AxisPosition.Bottom ? LineStyle.Solid : LineStyle.None,
        AxislineColor = Palette.Muted,
        MajorGridlineStyle = position == AxisPosition.Bottom ? LineStyle.None : LineStyle.Solid,
        MajorGridlineColor = Palette.Grid,
        AxisTitleDistance = 8,
        ClipTitle = false,
        Angle = position == AxisPosition.Bottom && AreTicksCrowded(pixels) ? -40 : 0,
    };

    private bool AreTicksCrowded(int pixels) =>
        Ticks is { Count: > 1 } && Ticks.Count * Ticks.Max(tick => tick.Name.Length) * PixelsPerLetter > pixels;

    private sealed class TickedAxis(IReadOnlyList<(double Value, string Name)>? ticks) : LinearAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            base.GetTickValues(out majorLabelValues, out majorTickValues, out _);
            minorTickValues = [];
            if (ticks is not null)
            {
                majorLabelValues = majorTickValues = [.. ticks.Select(tick => tick.Value)];
            }
        }

        protected override string FormatValueOverride(double x) =>
            ticks is null ? Label(x) : Chart.Shorten(ticks.FirstOrDefault(tick => tick.Value == x).Name ?? "");
    }
}
