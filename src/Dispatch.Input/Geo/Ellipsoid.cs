namespace Dispatch.Input.Geo;

/// <summary>The earth's figure, by its equatorial radius in metres and its flattening.</summary>
internal readonly record struct Ellipsoid(double Radius, double Flattening)
{
    public static Ellipsoid Wgs84 => new(6_378_137, 1 / 298.257223563);

    public double Eccentricity => Math.Sqrt(Flattening * (2 - Flattening));

    /// <summary>The isometric latitude, by which every conformal projection measures north, of a latitude in radians.</summary>
    public double Isometric(double latitude) => Math.Asinh(Math.Tan(latitude)) - (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(latitude)));

    /// <summary>The inverse of <see cref="Isometric"/>. Each round gains two digits.</summary>
    public double LatitudeOf(double isometric)
    {
        double latitude = 0;
        for (int round = 0; round < 7; round++)
        {
            latitude = Math.Atan(Math.Sinh(isometric + (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(latitude)))));
        }

        return latitude;
    }

    /// <summary>The radius, in metres, of the parallel at a latitude in radians.</summary>
    public double ParallelRadius(double latitude) =>
        Radius * Math.Cos(latitude) / Math.Sqrt(1 - Math.Pow(Eccentricity * Math.Sin(latitude), 2));
}
