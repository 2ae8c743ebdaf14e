using System.Text;

namespace Dispatch.Output.Charts;

/// <summary>Keeps users' text from acting as HTML or SVG.</summary>
internal static class Markup
{
    /// <summary>Safe between tags and inside a quoted attribute. Characters that XML forbids are spelt out or replaced.</summary>
    public static string Escape(string text)
    {
        StringBuilder escaped = new(text.Length);
        foreach (Rune letter in SafeText.ForTerminal(text).EnumerateRunes())
        {
            escaped.Append(letter.Value switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\'' => "&#39;",
                0xfffe or 0xffff => "\ufffd",
                _ => letter.ToString(),
            });
        }

        return escaped.ToString();
    }
}
