namespace Dispatch.Input.Geo;

/// <summary>Krüger's series to the third order, which is good to a millimetre within 3,000 km of the central meridian.</summary>
internal sealed class TransverseMercator : Projection
{
    private readonly GridOrigin _origin;
    private readonly double _meridianRadius;
    private readonly double _originArc;
    private readonly double[] _inverseTerms;

    public TransverseMercator(GridOrigin origin)
    {
        double n = origin.Ellipsoid.Flattening / (2 - origin.Ellipsoid.Flattening);
        (double n2, double n3) = (n * n, n * n * n);
        double[] forwardTerms = [(n / 2) - (2 * n2 / 3) + (5 * n3 / 16), (13 * n2 / 48) - (3 * n3 / 5), 61 * n3 / 240];
        double conformal = Math.Atan(Math.Sinh(origin.Ellipsoid.Isometric(double.DegreesToRadians(origin.Latitude))));
        _origin = origin;
        _meridianRadius = origin.Ellipsoid.Radius / (1 + n) * (1 + (n2 / 4) + (n2 * n2 / 64));
        _originArc = conformal + forwardTerms.Select((term, i) => term * Math.Sin(2 * (i + 1) * conformal)).Sum();
        _inverseTerms = [(n / 2) - (2 * n2 / 3) + (37 * n3 / 96), (n2 / 48) + (n3 / 15), 17 * n3 / 480];
    }

    public override (double Latitude, double Longitude) ToDegrees(double x, double y)
    {
        (double east, double north) = _origin.Offset(x, y);
        (double along, double across) = (_originArc + (north / _meridianRadius), east / _meridianRadius);
        (double sphereAlong, double sphereAcross) = (along, across);
        for (int j = 1; j <= _inverseTerms.Length; j++)
        {
            sphereAlong -= _inverseTerms[j - 1] * Math.Sin(2 * j * along) * Math.Cosh(2 * j * across);
            sphereAcross -= _inverseTerms[j - 1] * Math.Cos(2 * j * along) * Math.Sinh(2 * j * across);
        }

        return Math.Abs(along) > Math.PI / 2 || Math.Abs(across) > 1
            ? (double.NaN, double.NaN)
            : _origin.ToDegrees(
                Math.Atanh(Math.Sin(sphereAlong) / Math.Cosh(sphereAcross)), Math.Atan2(Math.Sinh(sphereAcross), Math.Cos(sphereAlong)));
    }
}
