namespace Dispatch.Input.Geo;

/// <summary>
/// Turns a file's x and y into degrees. The datum is taken for WGS 84, which NAD83, ETRS89 and JGD2011 match to a metre or two;
/// the old datums that lie hundreds of metres off are refused.
/// </summary>
internal abstract class Projection
{
    /// <summary>For a file in degrees already: x is the longitude.</summary>
    public static Projection Degrees { get; } = new Geographic();

    /// <summary>The projection with this EPSG code: degrees, Web Mercator or a UTM zone. Null for any other.</summary>
    public static Projection? FromEpsg(int code) => code switch
    {
        4326 or 4258 or 4269 or 4612 or 6668 => Degrees,
        3857 => new WebMercator(1),
        > 32600 and <= 32660 => Utm(code - 32600),
        > 32700 and <= 32760 => Utm(code - 32700, falseNorthing: 10_000_000),
        >= 25828 and <= 25838 => Utm(code - 25800),
        > 26900 and <= 26923 => Utm(code - 26900),
        >= 6688 and <= 6692 => Utm(code - 6688 + 51),
        _ => null,
    };

    /// <summary>
    /// The projection that the text of a .prj file describes: degrees, Transverse Mercator, Lambert conformal conic or Web
    /// Mercator, in any unit of length. Null for any other, and for text that is not WKT 1.
    /// </summary>
    public static Projection? FromWkt(string wkt) => WktProjection.Read(wkt);

    /// <summary>The point's degrees. A point far outside the projection gives NaN or degrees out of range, which the caller checks.</summary>
    public abstract (double Latitude, double Longitude) ToDegrees(double x, double y);

    private static TransverseMercator Utm(int zone, double falseNorthing = 0) =>
        new(new(Ellipsoid.Wgs84, Latitude: 0, Longitude: (6 * zone) - 183, Scale: 0.9996, FalseEasting: 500_000, falseNorthing,
            MetresPerUnit: 1));

    private sealed class Geographic : Projection
    {
        public override (double Latitude, double Longitude) ToDegrees(double x, double y) => (y, x);
    }
}
