using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace Dispatch.Output.Charts;

/// <summary>A picture that becomes SVG: the same bytes on any machine, with every name as plain text.</summary>
internal abstract record Chart(string Title, ChartAxis X, ChartAxis Y)
{
    private const int MaxLabelLetters = 32;

    /// <summary>In pixels, at which the type is 12 pixels high. A page may scale the picture.</summary>
    public int Width { get; init; } = 400;

    public int Height { get; init; } = 260;

    /// <summary>Cuts a name that would crowd out the picture.</summary>
    public static string Shorten(string name) => name.Length > MaxLabelLetters ? name[..(MaxLabelLetters - 1)] + "…" : name;

    /// <summary>One <c>svg</c> element, fit both for a file of its own and for a page. It has no ids, scripts or links.</summary>
    /// <param name="showTitle">Whether to draw the title, which a page or a paper would set as a caption instead.</param>
    public string ToSvg(bool showTitle = true)
    {
        PlotModel plot = new()
        {
            Title = showTitle ? Title : null,
            TitleFontSize = 14,
            TitleColor = Palette.Ink,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            TextColor = Palette.SoftInk,
            PlotAreaBorderThickness = new OxyThickness(0),
            Padding = new OxyThickness(4, 8, 12, 4),
        };
        plot.Axes.Add(X.ToPlotAxis(AxisPosition.Bottom, Width));
        plot.Axes.Add(Y.ToPlotAxis(AxisPosition.Left, Height));
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendPadding = 0,
            LegendItemSpacing = 14,
            LegendLineSpacing = 3,
        });
        Fill(plot);

        SvgCanvas canvas = new();
        IPlotModel model = plot;
        model.Update(updateData: true);
        model.Render(canvas, new OxyRect(0, 0, Width, Height));

        // OxyPlot would draw the stack trace in place of the chart.
        return plot.GetLastPlotException() is { } fault
            ? throw new InvalidOperationException($"The chart '{Title}' cannot be drawn.", fault)
            : canvas.ToSvg(Title, Width, Height);
    }

    /// <summary>Adds the data. The plot's first axis is <see cref="X"/> and its second <see cref="Y"/>.</summary>
    protected abstract void Fill(PlotModel plot);

    /// <summary>What the legend calls a series; null keeps it out.</summary>
    protected static string? LegendEntry(string? name) => string.IsNullOrEmpty(name) ? null : Shorten(name);
}
