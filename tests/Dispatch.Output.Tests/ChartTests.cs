using System.Globalization;
using System.Xml.Linq;
using Dispatch.Output.Charts;

namespace Dispatch.Output.Tests;

public sealed class ChartTests
{
    private const string Hostile = "<script>&\"'\u0001\ud800";

    private static readonly ChartAxis X = new("x (m)");
    private static readonly ChartAxis Y = new("y (s)");

    [Fact]
    public void Bars_are_as_high_as_their_values()
    {
        XElement[] bars = Shapes(new BarChart("t", X, Y, [new(0, 1, 10), new(1, 2, 40)]), "rect", "fill");

        Assert.Equal(4, (double)bars[1].Attribute("height")! / (double)bars[0].Attribute("height")!, 1);
    }

    [Fact]
    public void Equal_scales_keep_a_square_square()
    {
        PathPicture picture = new("t", X, Y, [new("", 0, [(0, 0), (50, 0), (50, 50)])], []) { HasEqualScales = true, Width = 800, Height = 300 };

        double[] corners = [.. Shapes(picture, "polyline", "stroke").Single().Attribute("points")!.Value.Split(' ', ',')
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

        Assert.Equal(corners[2] - corners[0], corners[3] - corners[5], 0.3);
    }

    [Fact]
    public void Names_stay_text_in_every_kind_of_chart()
    {
        foreach (Chart chart in EveryKind(Hostile, [1, 3, 2]))
        {
            XElement svg = XElement.Parse(chart.ToSvg());

            Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
            Assert.True(svg.Descendants()
                .Count(element => !element.HasElements && element.Value.StartsWith("<script>&\"'", StringComparison.Ordinal)) >= 3);
        }
    }

    [Theory]
    [InlineData]
    [InlineData(0.0)]
    [InlineData(5.0, 5.0)]
    [InlineData(1e-9, 1e12)]
    public void Empty_flat_and_extreme_data_draw_the_same_each_time(params double[] values)
    {
        foreach (Chart chart in EveryKind("name", values))
        {
            string svg = chart.ToSvg();

            Assert.DoesNotMatch("NaN|Infinity|=\"-[0-9.]+\" height|height=\"-", svg);
            Assert.Equal(svg, chart.ToSvg());
        }
    }

    private static XElement[] Shapes(Chart chart, string name, string paint) =>
        [.. XElement.Parse(chart.ToSvg()).Descendants()
            .Where(shape => shape.Name.LocalName == name && (string?)shape.Attribute(paint) == Palette.Of(0).ToHex())];

    private static Chart[] EveryKind(string name, double[] values)
    {
        ChartAxis names = ChartAxis.OfNames("", [.. values.Select(_ => name)]);
        return
        [
            BarChart.OfNames(name, X, [.. values.Select(value => (name, value))]),
            new LineChart(name, X, Y, [new(name, [.. values.Select((value, i) => new LinePoint(i, value, value / 4))])]),
            new StackedChart(name, X, Y, [.. Enumerable.Range(0, values.Length + 1).Select(i => (double)i)],
                [new(name, Palette.Of(0), values), new("b", Palette.Muted, values)]),
            new HeatMap(name, names, names, new("z", values.FirstOrDefault(), values.DefaultIfEmpty().Max()),
                [.. values.Select((value, i) => new HeatCell(i, i, value, name))]),
            new PathPicture(name, X, Y, [new(name, 0, [.. values.Select((value, i) => (value, (double)i))])],
                [.. values.Select((value, i) => new PictureMark(value, i, name, i == 0))])
            {
                HasEqualScales = true,
            },
        ];
    }
}
