using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Dispatch.Output.Charts;

/// <summary>A cell of a heat map, counted from the bottom left, and the text written in it.</summary>
internal sealed record HeatCell(int Column, int Row, double Value, string Text);

/// <summary>What the colours of a heat map mean. Maps that share a scale can be compared.</summary>
internal sealed record HeatScale(string Title, double Minimum, double Maximum);

/// <summary>A grid of coloured cells, on axes made by <see cref="ChartAxis.OfNames"/>. A cell that is not given stays blank.</summary>
internal sealed record HeatMap(string Title, ChartAxis X, ChartAxis Y, HeatScale Scale, IReadOnlyList<HeatCell> Cells) : Chart(Title, X, Y)
{
    private const int MaxLabelledSide = 10;

    protected override void Fill(PlotModel plot)
    {
        double range = Scale.Maximum > Scale.Minimum ? Scale.Maximum - Scale.Minimum : 1;
        bool labelled = Cells.All(cell => Math.Max(cell.Column, cell.Row) < MaxLabelledSide);
        foreach (HeatCell cell in Cells)
        {
            double share = (cell.Value - Scale.Minimum) / range;
            plot.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = cell.Column - 0.5,
                MaximumX = cell.Column + 0.5,
                MinimumY = cell.Row - 0.5,
                MaximumY = cell.Row + 0.5,
                Fill = Palette.OnRamp(share),
                Stroke = OxyColors.White,
                StrokeThickness = 1,
                Text = labelled ? cell.Text : null,
                TextColor = share < 0.5 ? OxyColors.White : OxyColors.Black,
            });
        }

        plot.Axes[1].MajorGridlineStyle = LineStyle.None;
        plot.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = Scale.Title,
            Minimum = Scale.Minimum,
            Maximum = Scale.Minimum + range,
            Palette = Palette.Ramp,
            LabelFormatter = ChartAxis.Label,
            IntervalLength = 40,
            MinorTickSize = 0,
            TicklineColor = OxyColors.Transparent,
            AxisDistance = 6,
            AxisTitleDistance = 8,
        });
    }
}
