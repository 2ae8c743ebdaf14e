using OxyPlot;
using OxyPlot.Series;

namespace Dispatch.Output.Charts;

/// <summary>One layer of a stack, with a value for each step.</summary>
internal sealed record ChartLayer(string Name, OxyColor Colour, IReadOnlyList<double> Values);

/// <summary>Areas stacked from the first layer up. Step i runs from <c>Edges[i]</c> to <c>Edges[i + 1]</c>.</summary>
internal sealed record StackedChart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<double> Edges, IReadOnlyList<ChartLayer> Layers)
    : Chart(Title, X, Y)
{
    protected override void Fill(PlotModel plot)
    {
        double[] heights = new double[Edges.Count - 1];
        foreach (ChartLayer layer in Layers)
        {
            // Thinning the outlines would open slivers between the layers.
            AreaSeries area = new() { Fill = layer.Colour, StrokeThickness = 0, MinimumSegmentLength = 0 };
            for (int i = 0; i < heights.Length; i++)
            {
                area.Points2.AddRange([new DataPoint(Edges[i], heights[i]), new DataPoint(Edges[i + 1], heights[i])]);
                heights[i] += layer.Values[i];
                area.Points.AddRange([new DataPoint(Edges[i], heights[i]), new DataPoint(Edges[i + 1], heights[i])]);
            }

            plot.Series.Add(area);

            // An area's own legend entry is a thin wedge; a bar's is a plain square.
            plot.Series.Add(new RectangleBarSeries { Title = LegendEntry(layer.Name), FillColor = layer.Colour, StrokeThickness = 0 });
        }

        plot.Axes[1].MinimumPadding = 0;
    }
}
