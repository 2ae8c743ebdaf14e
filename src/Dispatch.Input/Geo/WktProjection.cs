using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Input.Geo;

/// <summary>Reads WKT 1, in Esri's or OGC's spelling, as a flat list of <c>KEYWORD["name", number, number]</c>.</summary>
internal static partial class WktProjection
{
    private const int MaxLength = 100_000;
    private const string Number = @"[-+]?[0-9]{1,30}(?:\.[0-9]{0,30})?(?:[eE][-+]?[0-9]{1,2})?";

    public static Projection? Read(string wkt)
    {
        Clause[] clauses = wkt.Length > MaxLength ? [] : [.. ClausePattern().Matches(wkt).Select(Clause.Of)];
        if (Find(clauses, "spheroid") is not { Numbers: [double radius, double inverseFlattening] } || !IsModern(clauses, radius))
        {
            return null;
        }

        if (Find(clauses, "projcs") is not { } system)
        {
            return Find(clauses, "geogcs") is null ? null : Projection.Degrees;
        }

        // The first unit is that of the angles.
        return clauses.Where(clause => clause.Keyword == "unit").ElementAtOrDefault(1) is { Numbers: [> 0 and double metresPerUnit] }
            ? Projected(clauses, system.Name, new(radius, inverseFlattening > 1 ? 1 / inverseFlattening : 0), metresPerUnit)
            : null;
    }

    private static Projection? Projected(Clause[] clauses, string system, Ellipsoid earth, double metresPerUnit)
    {
        double? Parameter(params string[] names) =>
            Array.Find(clauses, clause => clause is { Keyword: "parameter", Numbers.Length: 1 } && names.Contains(clause.Name))?.Numbers[0];

        double latitude = Parameter("latitudeoforigin", "latitudeofcenter") ?? 0;
        double first = Parameter("standardparallel1") ?? latitude;
        GridOrigin origin = new(
            earth, latitude, Parameter("centralmeridian", "longitudeoforigin", "longitudeofcenter") ?? 0, Parameter("scalefactor") ?? 1,
            Parameter("falseeasting") ?? 0, Parameter("falsenorthing") ?? 0, metresPerUnit);
        return Find(clauses, "projection")?.Name switch
        {
            "transversemercator" or "gausskruger" => new TransverseMercator(origin),
            "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" =>
                new LambertConic(origin, first, Parameter("standardparallel2") ?? first),
            "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" => new WebMercator(metresPerUnit),
            "mercator1sp" or "mercator" when system.EndsWith("pseudomercator", StringComparison.Ordinal) => new WebMercator(metresPerUnit),
            _ => null,
        };
    }

    // Every datum that agrees with satellite positions has WGS 84's radius and counts degrees from Greenwich.
    private static bool IsModern(Clause[] clauses, double radius) =>
        Math.Abs(radius - Ellipsoid.Wgs84.Radius) < 3 && Find(clauses, "primem") is null or { Numbers: [0] };

    private static Clause? Find(Clause[] clauses, string keyword) => Array.Find(clauses, clause => clause.Keyword == keyword);

    [GeneratedRegex("""\b([A-Za-z]{1,20})\s{0,20}[\[(]\s{0,20}"([^"]{0,200})"(?:\s{0,20},\s{0,20}(""" + Number + ")){0,2}")]
    private static partial Regex ClausePattern();

    private sealed record Clause(string Keyword, string Name, double[] Numbers)
    {
        public static Clause Of(Match match) => new(
            Column.Key(match.Groups[1].Value),
            Column.Key(match.Groups[2].Value),
            [.. match.Groups[3].Captures.Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))]);
    }
}
