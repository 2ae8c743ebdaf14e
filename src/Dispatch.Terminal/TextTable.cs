using Dispatch.Output;
using Spectre.Console;

namespace Dispatch.Terminal;

/// <summary>A plain table that looks the same on a terminal and in a file. Cells are never wrapped, cut or read as markup.</summary>
internal sealed class TextTable(params string[] header)
{
    private readonly List<string[]> _rows = [Safe(header)];

    /// <summary>How many columns, from the left, hold text. The others hold numbers and align right.</summary>
    public int TextColumns { get; init; } = 1;

    public TextTable Add(params IEnumerable<string> cells)
    {
        _rows.Add(Safe(cells));
        return this;
    }

    public void WriteTo(TextWriter writer)
    {
        int[] widths = [.. header.Select((_, column) => _rows.Max(row => column < row.Length ? row[column].GetCellWidth() : 0))];
        foreach (string[] row in _rows.Skip(1).Prepend([.. widths.Select(width => new string('-', width))]).Prepend(_rows[0]))
        {
            writer.WriteLine(string.Join("  ", row.Select((cell, column) => Pad(cell, widths[column], column))).TrimEnd());
        }
    }

    private static string[] Safe(IEnumerable<string> cells) => [.. cells.Select(SafeText.ForTerminal)];

    private string Pad(string cell, int width, int column)
    {
        string padding = new(' ', width - cell.GetCellWidth());
        return column < TextColumns ? cell + padding : padding + cell;
    }
}
