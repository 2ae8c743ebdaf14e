namespace Dispatch.Input.Geo;

/// <summary>Where a projected grid is anchored: its origin in degrees, and that point's x and y in the grid's own unit.</summary>
internal sealed record GridOrigin(
    Ellipsoid Ellipsoid, double Latitude, double Longitude, double Scale, double FalseEasting, double FalseNorthing, double MetresPerUnit)
{
    /// <summary>A point's metres east and north of the origin, with the grid's scale taken out.</summary>
    public (double East, double North) Offset(double x, double y) =>
        ((x - FalseEasting) * MetresPerUnit / Scale, (y - FalseNorthing) * MetresPerUnit / Scale);

    /// <summary>Degrees from an isometric latitude and the radians east of the origin.</summary>
    public (double Latitude, double Longitude) ToDegrees(double isometric, double east) =>
        (double.RadiansToDegrees(Ellipsoid.LatitudeOf(isometric)), Math.IEEERemainder(Longitude + double.RadiansToDegrees(east), 360));
}
