using System.Globalization;

namespace Dispatch.Output;

/// <summary>Keeps users' text from acting as a command where it is shown.</summary>
internal static class SafeText
{
    /// <summary>Spells out the characters that would move a terminal's cursor, recolour it or reorder its text.</summary>
    public static string ForTerminal(string text) => text.Any(IsCommand)
        ? string.Concat(text.Select(letter => IsCommand(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()))
        : text;

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula, or that looks so guarded already.</summary>
    public static string ForSpreadsheet(string text) =>
        text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !IsPlainNumber(text) ? "'" + text : text;

    /// <summary>Undoes <see cref="ForSpreadsheet"/>, for reading our own files back.</summary>
    public static string FromSpreadsheet(string text) =>
        text.StartsWith('\'') && ForSpreadsheet(text[1..]) == text ? text[1..] : text;

    /// <summary>The words of a name, in lower case and joined by hyphens, as one part of a path that cannot leave its folder.</summary>
    public static string ForFileName(string text)
    {
        string spaced =
            string.Concat(text.Take(60).Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? char.ToLowerInvariant(letter) : ' '));
        return string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("unnamed"));
    }

    private static bool IsPlainNumber(string text) =>
        decimal.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _);

    private static bool IsCommand(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
