using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Input;

/// <summary>Numbers as people write them: <c>12.5</c>, <c>12,5</c>, <c>1.2e3</c>, <c>1,234.5</c>, <c>1.234,5</c>, <c>１２</c>.</summary>
internal static partial class NumberText
{
    private const int MaxLength = 400;
    private const double LargestExactInteger = 1L << 53;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The number; null for other text, NaN and infinity. A lone point is always a decimal point.</summary>
    /// <param name="text">The number, with any spaces around it.</param>
    /// <param name="commaIsDecimal">Whether <c>1,234</c> is known to be little more than 1. If not, it is ambiguous and gives null.</param>
    public static double? Parse(ReadOnlySpan<char> text, bool commaIsDecimal = false) =>
        ParseShort(text) ?? ParseInvariant(text) ?? (text.Length <= MaxLength ? ParseLocal(text.ToString(), commaIsDecimal) : null);

    /// <summary>The whole number, also when written as <c>12.0</c>; null for other text.</summary>
    public static long? ParseInteger(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole) ? whole
        : Parse(text) is { } number && double.IsInteger(number) && Math.Abs(number) < LargestExactInteger ? (long)number
        : null;

    /// <summary>Whether the text is a number such as <c>1,234</c>, which <see cref="Parse"/> refuses unless told what the comma is.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> text) => AmbiguousMark(text) == ',';

    /// <summary>The comma or point in the text, if it may mark decimals as well as thousands.</summary>
    public static char? AmbiguousMark(ReadOnlySpan<char> text) => text is [.., ',' or '.', _, _, _] && Ambiguous().IsMatch(text) ? text[^4] : null;

    // Up to 15 digits and a power of ten are both exact, so their quotient is the correctly rounded number.
    private static double? ParseShort(ReadOnlySpan<char> text)
    {
        bool negative = text is ['-', ..];
        (long units, int digits, int point) = (0, 0, -1);
        foreach (char letter in negative ? text[1..] : text)
        {
            if (char.IsAsciiDigit(letter) && ++digits < PowersOfTen.Length)
            {
                units = (units * 10) + (letter - '0');
            }
            else if (letter == '.' && point < 0)
            {
                point = digits;
            }
            else
            {
                return null;
            }
        }

        return digits == 0 ? null : (negative ? -units : units) / PowersOfTen[point < 0 ? 0 : digits - point];
    }

    private static double? ParseInvariant(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    private static double? ParseLocal(string text, bool commaIsDecimal)
    {
        text = WideText.Narrow(text).Trim();
        if (!commaIsDecimal && IsAmbiguous(text))
        {
            return null;
        }

        string ungrouped = Grouped().Match(text) is { Success: true } grouped ? text.Replace(grouped.Groups[1].Value, "") : text;
        return ParseInvariant(text.Replace(',', '.')) ?? ParseInvariant(ungrouped.Replace(',', '.'));
    }

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[,.][0-9]{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,. '’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
