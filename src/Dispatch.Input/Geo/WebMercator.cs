namespace Dispatch.Input.Geo;

/// <summary>The projection of web maps, which treats the earth as a sphere.</summary>
internal sealed class WebMercator(double metresPerUnit) : Projection
{
    public override (double Latitude, double Longitude) ToDegrees(double x, double y)
    {
        double radiansPerUnit = metresPerUnit / Ellipsoid.Wgs84.Radius;
        return (double.RadiansToDegrees(Math.Atan(Math.Sinh(y * radiansPerUnit))), double.RadiansToDegrees(x * radiansPerUnit));
    }
}
