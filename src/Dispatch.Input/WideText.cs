namespace Dispatch.Input;

/// <summary>The full-width letters, digits and signs that Japanese keyboards type.</summary>
internal static class WideText
{
    /// <summary>The text with full-width forms, wide and no-break spaces and the minus sign as their ASCII twins.</summary>
    public static string Narrow(string text) => System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

    public static char Narrow(char letter) => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        '\u3000' or '\u00A0' or '\u202F' => ' ',
        '\u2212' => '-',
        _ => letter,
    };
}
