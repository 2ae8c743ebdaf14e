using System.Globalization;
using System.Text;
using OxyPlot;

namespace Dispatch.Output.Charts;

/// <summary>
/// Takes OxyPlot's drawing as SVG. Its own exporter gives a fixed size, inline styles that a strict page refuses, and ids that
/// clash when two charts share a page.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    // Lets a marker on the edge of the plot show whole.
    private const double ClipMargin = 5;

    private readonly StringBuilder _svg = new();

    public string ToSvg(string title, int width, int height) =>
        $"""<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {width} {height}" width="{width}" height="{height}" """
        + $"""font-family="Helvetica, Arial, sans-serif" font-size="12" stroke-linejoin="round"><title>{Markup.Escape(title)}</title>"""
        + $"""<rect width="{width}" height="{height}" fill="#fff"/>{"\n"}{_svg}</svg>{"\n"}""";

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape($"polyline points=\"{Points(points)}\"", OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin) =>
        Shape($"polygon points=\"{Points(points)}\"", fill, stroke, thickness, dashArray);

    public override void DrawRectangle(OxyRect rectangle, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Shape($"rect {Box(rectangle)}", fill, stroke, thickness, null);

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Shape($"circle cx=\"{Number(rect.Center.X)}\" cy=\"{Number(rect.Center.Y)}\" r=\"{Number(rect.Width / 2)}\"", fill, stroke, thickness, null);

    public override void DrawText(
        ScreenPoint p, string? text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        // Editors and PDF converters ignore dominant-baseline, so the baseline is placed by hand.
        double baseline = p.Y + (fontSize * verticalAlignment switch { VerticalAlignment.Top => 0.92, VerticalAlignment.Middle => 0.35, _ => -0.25 });
        _svg.Append("<text");
        Attribute("x", Number(p.X));
        Attribute("y", Number(baseline));
        Attribute("fill", fill.ToHex());
        Attribute("text-anchor",
            horizontalAlignment switch { HorizontalAlignment.Center => "middle", HorizontalAlignment.Right => "end", _ => null });
        Attribute("font-size", fontSize == 12 ? null : Number(fontSize));
        Attribute("font-weight", fontWeight > FontWeights.Normal ? "bold" : null);
        Attribute("transform", rotation == 0 ? null : $"rotate({Number(rotation)} {Number(p.X)} {Number(p.Y)})");
        _svg.Append('>').Append(Markup.Escape(text)).Append("</text>\n");
    }

    /// <summary>A generous estimate that needs no font, so that layout is the same everywhere.</summary>
    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight)
    {
        double ems = 0;
        foreach (char letter in text ?? "")
        {
            ems += letter >= '\u2e80' ? 1 : " .,:;()fijlrtI".Contains(letter, StringComparison.Ordinal)
                ? 0.35
                : char.IsUpper(letter) || letter is 'm' or 'w' ? 0.82 : 0.62;
        }

        return new OxySize(ems * fontSize, ems > 0 ? 1.2 * fontSize : 0);
    }

    /// <summary>A nested viewport clips without needing an id.</summary>
    protected override void SetClip(OxyRect clippingRectangle)
    {
        OxyRect area = clippingRectangle.Inflate(ClipMargin, ClipMargin);
        _svg.Append("<svg ").Append(Box(area));
        Attribute("viewBox", $"{Number(area.Left)} {Number(area.Top)} {Number(area.Width)} {Number(area.Height)}");
        _svg.Append(">\n");
    }

    protected override void ResetClip() => _svg.Append("</svg>\n");

    private static string Number(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    private static string Points(IList<ScreenPoint> points) => string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private static string Box(OxyRect box) =>
        $"x=\"{Number(box.Left)}\" y=\"{Number(box.Top)}\" width=\"{Number(box.Width)}\" height=\"{Number(box.Height)}\"";

    private void Shape(string start, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        bool outlined = stroke.IsVisible() && thickness > 0;
        if (!fill.IsVisible() && !outlined)
        {
            return;
        }

        _svg.Append('<').Append(start);
        Attribute("fill", fill.IsVisible() ? fill.ToHex() : "none");
        Attribute("fill-opacity", fill.A is 0 or 255 ? null : Number(fill.A / 255.0));
        if (outlined)
        {
            Attribute("stroke", stroke.ToHex());
            Attribute("stroke-width", thickness == 1 ? null : Number(thickness));
            Attribute("stroke-dasharray", dashes is { Length: > 0 } ? string.Join(' ', dashes.Select(dash => Number(dash * thickness))) : null);
        }

        _svg.Append("/>\n");
    }

    private void Attribute(string name, string? value)
    {
        if (value is not null)
        {
            _svg.Append(' ').Append(name).Append("=\"").Append(value).Append('"');
        }
    }
}
