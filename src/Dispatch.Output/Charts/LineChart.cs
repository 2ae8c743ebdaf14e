using OxyPlot;
using OxyPlot.Series;

namespace Dispatch.Output.Charts;

/// <summary>A point of a line, whose band reaches <paramref name="Margin"/> above and below it.</summary>
internal sealed record LinePoint(double X, double Y, double Margin = 0);

/// <summary>A line and its name in the legend; an empty name is left out.</summary>
internal sealed record ChartLine(string Name, IReadOnlyList<LinePoint> Points);

/// <summary>Lines, coloured in their order, each with its band.</summary>
internal sealed record LineChart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<ChartLine> Lines) : Chart(Title, X, Y)
{
    private const int MaxMarkedPoints = 16;

    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    protected override void Fill(PlotModel plot)
    {
        for (int i = 0; i < Lines.Count; i++)
        {
            if (Lines[i].Points.Any(point => point.Margin > 0))
            {
                plot.Series.Add(Band(Lines[i].Points, Palette.Of(i)));
            }
        }

        bool marked = Lines.All(line => line.Points.Count <= MaxMarkedPoints);
        for (int i = 0; i < Lines.Count; i++)
        {
            LineSeries series = new()
            {
                Title = LegendEntry(Lines[i].Name),
                Color = Palette.Of(i),
                LineStyle = Palette.DashesOf(i),
                MarkerType = marked ? Markers[i % Markers.Length] : MarkerType.None,
                MarkerFill = Palette.Of(i),
            };
            series.Points.AddRange(Lines[i].Points.Select(point => new DataPoint(point.X, point.Y)));
            plot.Series.Add(series);
        }
    }

    /// <summary>A lone point's band has no width, so its outline is drawn as a whisker.</summary>
    private static LineSeries Band(IReadOnlyList<LinePoint> points, OxyColor colour)
    {
        if (points is [var only])
        {
            return new LineSeries
            {
                Color = colour,
                StrokeThickness = 1,
                Points = { new(only.X, only.Y - only.Margin), new(only.X, only.Y + only.Margin) }
            };
        }

        AreaSeries band = new() { Fill = OxyColor.FromAColor(50, colour), StrokeThickness = 0 };
        band.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y + point.Margin)));
        band.Points2.AddRange(points.Select(point => new DataPoint(point.X, point.Y - point.Margin)));
        return band;
    }
}
