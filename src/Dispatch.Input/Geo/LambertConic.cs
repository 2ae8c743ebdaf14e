namespace Dispatch.Input.Geo;

/// <summary>The Lambert conformal conic, as most US State Plane zones use it.</summary>
internal sealed class LambertConic : Projection
{
    private readonly GridOrigin _origin;
    private readonly double _cone;
    private readonly double _equatorRadius;
    private readonly double _originRadius;

    /// <param name="origin">The grid.</param>
    /// <param name="firstParallel">A standard parallel, in degrees.</param>
    /// <param name="secondParallel">The other, or the same if there is one.</param>
    public LambertConic(GridOrigin origin, double firstParallel, double secondParallel)
    {
        Ellipsoid earth = origin.Ellipsoid;
        (double first, double second) = (double.DegreesToRadians(firstParallel), double.DegreesToRadians(secondParallel));
        _origin = origin;
        _cone = first == second ? Math.Sin(first)
            : Math.Log(earth.ParallelRadius(first) / earth.ParallelRadius(second)) / (earth.Isometric(second) - earth.Isometric(first));
        _equatorRadius = earth.ParallelRadius(first) / _cone * Math.Exp(_cone * earth.Isometric(first));
        _originRadius = _equatorRadius * Math.Exp(-_cone * earth.Isometric(double.DegreesToRadians(origin.Latitude)));
    }

    public override (double Latitude, double Longitude) ToDegrees(double x, double y)
    {
        (double east, double north) = _origin.Offset(x, y);
        (double across, double down) = (east / _equatorRadius, (_originRadius - north) / _equatorRadius);
        return _origin.ToDegrees(-Math.Log(double.Hypot(across, down)) / _cone, Math.Atan2(across, down) / _cone);
    }
}
