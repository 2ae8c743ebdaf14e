using System.Buffers;
using System.Globalization;

namespace Dispatch.Output;

/// <summary>Writes RFC 4180 CSV, cell by cell, with line feeds, decimal points and no allocation per number.</summary>
internal sealed class CsvWriter : IDisposable
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly TextWriter _writer;
    private readonly bool _ownsWriter;
    private bool _rowHasCells;

    /// <summary>Writes to a writer that stays the caller's.</summary>
    public CsvWriter(TextWriter writer, params ReadOnlySpan<string> header)
    {
        _writer = writer;
        foreach (string name in header)
        {
            Text(name);
        }

        EndRow();
    }

    /// <summary>Creates a UTF-8 file.</summary>
    public CsvWriter(string path, params ReadOnlySpan<string> header)
        : this(Utf8Text.Create(path), header) => _ownsWriter = true;

    /// <summary>A cell of text that no spreadsheet runs as a formula; empty for null.</summary>
    public CsvWriter Text(string? text)
    {
        string safe = SafeText.ForSpreadsheet(text ?? "");
        bool quote = safe.AsSpan().ContainsAny(NeedQuotes) || safe.AsSpan().Trim().Length != safe.Length;
        return Cell(quote ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe);
    }

    /// <summary>A whole number; empty for null.</summary>
    public CsvWriter Integer(long? value) => Scaled(value, 0);

    /// <summary>A number in the fewest digits that read back exactly; empty for null, NaN or infinity.</summary>
    public CsvWriter Number(double? value) =>
        Cell(value is { } number && double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) : "");

    /// <summary>A count of units of 10^-<paramref name="decimals"/>, exactly: 1500 with 3 decimals is 1.5. Empty for null.</summary>
    public CsvWriter Scaled(long? value, int decimals)
    {
        if (value is not { } units)
        {
            return Cell("");
        }

        Span<char> text = stackalloc char[48];
        int start = text.Length;
        ulong rest = units < 0 ? 0 - (ulong)units : (ulong)units;
        for (int place = 0; rest > 0 || place <= decimals; place++)
        {
            (rest, ulong digit) = Math.DivRem(rest, 10);
            if (place == decimals && start < text.Length)
            {
                text[--start] = '.';
            }

            if (digit != 0 || place >= decimals || start < text.Length)
            {
                text[--start] = (char)('0' + digit);
            }
        }

        if (units < 0)
        {
            text[--start] = '-';
        }

        return Cell(text[start..]);
    }

    public void EndRow()
    {
        _writer.Write('\n');
        _rowHasCells = false;
    }

    public void Dispose()
    {
        _writer.Flush();
        if (_ownsWriter)
        {
            _writer.Dispose();
        }
    }

    private CsvWriter Cell(ReadOnlySpan<char> text)
    {
        if (_rowHasCells)
        {
            _writer.Write(',');
        }

        _writer.Write(text);
        _rowHasCells = true;
        return this;
    }
}
