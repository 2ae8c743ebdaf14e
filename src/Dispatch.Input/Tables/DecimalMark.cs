namespace Dispatch.Input.Tables;

/// <summary>What a table's numbers show of its decimal mark, which decides what <c>1,234</c> and <c>1.234</c> mean in it.</summary>
internal readonly record struct DecimalMark(bool SawPoint, bool SawComma, bool HasSemicolons)
{
    /// <summary>The marks in the wanted columns of the rows, not counting numbers that could be read either way.</summary>
    public static DecimalMark Of(IRows rows, Header header, char separator)
    {
        (bool point, bool comma) = (false, false);
        for (int row = 0; row < 2 * Header.MaxRowsAbove && rows.Next(); row++)
        {
            foreach (int index in header.Indexes.Values.Where(index => index < rows.Count && rows.Line > header.Line))
            {
                ReadOnlySpan<char> cell = rows[index];
                int last = cell.LastIndexOfAny('.', ',');
                if (last >= 0 && cell.Count(cell[last]) == 1 && NumberText.AmbiguousMark(cell) is null && NumberText.Parse(cell) is not null)
                {
                    (point, comma) = (point || cell[last] == '.', comma || cell[last] == ',');
                }
            }
        }

        return new(point, comma, separator == ';');
    }

    /// <summary>The number; null for other text, and for <c>1,234</c> where nothing tells.</summary>
    public double? Parse(ReadOnlySpan<char> cell) => NumberText.AmbiguousMark(cell) switch
    {
        ',' when SawPoint && !SawComma => NumberText.Parse(cell.ToString().Replace(",", "")),
        '.' when SawComma && !SawPoint => NumberText.Parse(cell.ToString().Replace(".", "")),
        _ => NumberText.Parse(cell, commaIsDecimal: SawComma || HasSemicolons),
    };
}
