using OxyPlot;

namespace Dispatch.Output.Charts;

/// <summary>The colours of every picture. Readers with any common colour blindness can tell them apart.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.FromRgb(0x1c, 0x25, 0x30);
    public static readonly OxyColor SoftInk = OxyColor.FromRgb(0x56, 0x62, 0x70);
    public static readonly OxyColor Muted = OxyColor.FromRgb(0xc9, 0xd0, 0xd8);
    public static readonly OxyColor Grid = OxyColor.FromRgb(0xe8, 0xeb, 0xef);

    // Okabe and Ito's set, without the yellow that fades on white.
    private static readonly uint[] Distinct = [0xff0072b2, 0xffd55e00, 0xff009e73, 0xffe69f00, 0xffcc79a7, 0xff56b4e9, 0xff1c2530];

    /// <summary>Viridis, from low to high.</summary>
    public static OxyPalette Ramp { get; } = OxyPalettes.Viridis(64);

    /// <summary>The colour of the series with this number, from 0. After seven they repeat, with another <see cref="DashesOf"/>.</summary>
    public static OxyColor Of(int series) => OxyColor.FromUInt32(Distinct[series % Distinct.Length]);

    public static LineStyle DashesOf(int series) => (series / Distinct.Length % 3) switch
    {
        0 => LineStyle.Solid,
        1 => LineStyle.Dash,
        _ => LineStyle.Dot,
    };

    /// <summary>The colour of a share of a scale, from 0 to 1.</summary>
    public static OxyColor OnRamp(double share) => Ramp.Colors[Math.Clamp((int)(share * Ramp.Colors.Count), 0, Ramp.Colors.Count - 1)];

    /// <summary>As CSS and SVG write it, without its opacity.</summary>
    public static string ToHex(this OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
}
