using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Roads.Profiles;

/// <summary>Reads the values of OpenStreetMap's <c>maxspeed</c>.</summary>
internal static partial class SpeedLimit
{
    private const double WalkingKmh = 5;

    /// <summary>The limit in km/h, or the lowest of a list. Null for <c>none</c>, a national default such as <c>JP:urban</c>, or nonsense.</summary>
    public static double? Parse(string? value) => value?.Split(';', '|').Min(part => ParseOne(part.Trim().ToLowerInvariant()));

    private static double? ParseOne(string value)
    {
        if (value == "walk" || value.EndsWith(":walk", StringComparison.Ordinal))
        {
            return WalkingKmh;
        }

        if (Limit().Match(value) is not { Success: true } match)
        {
            return null;
        }

        double kmhPerUnit = match.Groups[2].Value switch { "mph" => 1.609344, "knots" => 1.852, _ => 1 };
        double kmh = double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture) * kmhPerUnit;
        return kmh is >= 1 and <= 200 ? kmh : null;
    }

    [GeneratedRegex("^(?:[a-z]{2}:(?:zone:?)?)?([0-9]{1,3}(?:[.,][0-9]{1,9})?) ?(mph|knots|km/h|kmh|kph)?$")]
    private static partial Regex Limit();
}
