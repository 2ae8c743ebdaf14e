using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Dispatch.Output.Charts;

/// <summary>A path of a picture. Paths of one name share a legend entry; an empty name has none.</summary>
/// <param name="Name">Its name in the legend.</param>
/// <param name="Colour">A number in the <see cref="Palette"/>, from 0.</param>
/// <param name="Points">Its corners, in order.</param>
internal sealed record PicturePath(string Name, int Colour, IReadOnlyList<(double X, double Y)> Points);

/// <summary>A dot with a label beside it, which may be empty. One that stands out, such as a depot, is a larger square.</summary>
internal sealed record PictureMark(double X, double Y, string Label = "", bool StandsOut = false);

/// <summary>Paths and labelled points on a plane: tours, routes, a time-distance diagram.</summary>
internal sealed record PathPicture(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<PicturePath> Paths, IReadOnlyList<PictureMark> Marks)
    : Chart(Title, X, Y)
{
    private const int MaxLegendEntries = 24;

    /// <summary>Whether a unit is as long on x as on y, as on a map.</summary>
    public bool HasEqualScales { get; init; }

    protected override void Fill(PlotModel plot)
    {
        plot.PlotType = HasEqualScales ? PlotType.Cartesian : PlotType.XY;
        plot.Axes[0].MajorGridlineStyle = LineStyle.Solid;
        plot.IsLegendVisible = Paths.DistinctBy(path => path.Name).Count() <= MaxLegendEntries;
        HashSet<string> named = [];
        foreach (PicturePath path in Paths)
        {
            LineSeries line = new()
            {
                Title = named.Add(path.Name) ? LegendEntry(path.Name) : null,
                Color = Palette.Of(path.Colour),
                LineStyle = Palette.DashesOf(path.Colour),
                StrokeThickness = 1.6,
                MinimumSegmentLength = 0.5,
            };
            line.Points.AddRange(path.Points.Select(point => new DataPoint(point.X, point.Y)));
            plot.Series.Add(line);
        }

        plot.Series.Add(Dots(standOut: false, MarkerType.Circle, 2.5));
        plot.Series.Add(Dots(standOut: true, MarkerType.Square, 5));
        foreach (PictureMark mark in Marks.Where(mark => mark.Label.Length > 0))
        {
            plot.Annotations.Add(new TextAnnotation
            {
                Text = Shorten(mark.Label),
                TextPosition = new DataPoint(mark.X, mark.Y),

                // OxyPlot turns the offset round with the axis.
                Offset = new ScreenVector(0, (mark.StandsOut ? 6 : 3) * (Y.IsReversed ? 1 : -1)),
                FontSize = 10,
                TextColor = Palette.Ink,
                StrokeThickness = 0,
                ClipByXAxis = false,
                ClipByYAxis = false,
            });
        }
    }

    private ScatterSeries Dots(bool standOut, MarkerType shape, double size)
    {
        ScatterSeries dots = new() { MarkerType = shape, MarkerSize = size, MarkerFill = Palette.Ink };
        dots.Points.AddRange(Marks.Where(mark => mark.StandsOut == standOut).Select(mark => new ScatterPoint(mark.X, mark.Y)));
        return dots;
    }
}
