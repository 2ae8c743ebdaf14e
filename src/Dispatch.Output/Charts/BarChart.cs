using OxyPlot;
using OxyPlot.Series;

namespace Dispatch.Output.Charts;

/// <summary>A bar over a stretch of one axis, from zero to <paramref name="Value"/> on the other.</summary>
internal sealed record Bar(double From, double To, double Value);

/// <summary>A histogram, or bars for named things.</summary>
internal sealed record BarChart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<Bar> Bars) : Chart(Title, X, Y)
{
    /// <summary>Whether the bars grow along x, which leaves room for long names on y.</summary>
    public bool IsHorizontal { get; init; }

    /// <summary>A number in the <see cref="Palette"/>.</summary>
    public int Colour { get; init; }

    /// <summary>A horizontal bar for each name, the first on top.</summary>
    public static BarChart OfNames(string title, ChartAxis values, IReadOnlyList<(string Name, double Value)> bars) => new(
        title,
        values,
        ChartAxis.OfNames("", [.. bars.Select(bar => bar.Name)]) with { IsReversed = true },
        [.. bars.Select((bar, index) => new Bar(index - 0.3, index + 0.3, bar.Value))])
    { IsHorizontal = true };

    protected override void Fill(PlotModel plot)
    {
        RectangleBarSeries series = new() { FillColor = Palette.Of(Colour), StrokeThickness = 0 };
        foreach (Bar bar in Bars)
        {
            double gap = (bar.To - bar.From) * 0.05;
            series.Items.Add(IsHorizontal ? new(0, bar.From, bar.Value, bar.To) : new(bar.From + gap, 0, bar.To - gap, bar.Value));
        }

        plot.Series.Add(series);
        plot.Axes[IsHorizontal ? 0 : 1].MinimumPadding = 0;
        plot.Axes[IsHorizontal ? 0 : 1].MajorGridlineStyle = LineStyle.Solid;
        plot.Axes[IsHorizontal ? 1 : 0].MajorGridlineStyle = LineStyle.None;
    }
}
