using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace Dispatch.Input.Tables;

/// <summary>The rows of one sheet of an Excel workbook. Dates and times come as ISO text, and numbers with a decimal point.</summary>
internal sealed class WorkbookRows : IRows
{
    private const long MaxUnpackedBytes = 2L << 30;
    private const int MaxRows = 1 << 20;

    /// <summary>The date that the library gives a cell that has only a time.</summary>
    private static readonly DateTime DayZero = new(1899, 12, 31);

    private readonly string _path;
    private readonly IExcelDataReader _reader;
    private readonly List<string> _cells = [];

    private WorkbookRows(string path, IExcelDataReader reader) => (_path, _reader) = (path, reader);

    public long Line { get; private set; }

    public int Count => _cells.Count;

    public ReadOnlySpan<char> this[int index] => _cells[index];

    public static bool Begins(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Opens the sheet of this name or, without one, the only sheet that names most of the wanted columns.</summary>
    public static (IRows Rows, Header? Header) Open(InputStream bytes, IReadOnlyList<Column> wanted, string? sheet)
    {
        EncodingGuess.RegisterCodePages();
        WorkbookRows rows = new(bytes.Path, Guard(bytes.Path, () => ExcelReaderFactory.CreateReader(WithinLimit(bytes))));
        List<(string Name, Header? Header)> sheets = [];
        do
        {
            rows.Line = 0;
            sheets.Add((rows._reader.Name ?? "", Header.Find(rows, wanted)));
        }
        while (Guard(bytes.Path, rows._reader.NextResult));

        int chosen = sheet is null
            ? Best(bytes.Path, sheets)
            : sheets.FindIndex(each => each.Name.Equals(sheet, StringComparison.OrdinalIgnoreCase));
        if (chosen < 0)
        {
            throw new InputException(
                bytes.Path, $"has no sheet {Table.Quote(sheet)}. {Spelling.Suggest(sheet!, sheets.Select(each => each.Name))}");
        }

        rows.Restart(chosen);
        return (rows, sheets[chosen].Header);
    }

    public bool Next() => Guard(_path, ReadRow);

    public void Dispose() => _reader.Dispose();

    private static int Best(string path, List<(string Name, Header? Header)> sheets)
    {
        int most = sheets.Max(sheet => sheet.Header?.Indexes.Count ?? -1);
        var best = sheets.FindAll(sheet => (sheet.Header?.Indexes.Count ?? -1) == most);
        return best.Count == 1 || most <= 0 ? sheets.IndexOf(best[0]) : throw new InputException(path,
            $"has the columns in several sheets: {string.Join(", ", best.Select(sheet => Table.Quote(sheet.Name)))}. "
            + "Keep one or, for a demand log, choose one with --sheet.");
    }

    private static Stream WithinLimit(InputStream bytes)
    {
        bool zipped = bytes.Peek(1) is [(byte)'P'];
        Stream stream = bytes.Seekable();
        if (zipped)
        {
            using ZipArchive zip = new(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (!zip.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException(bytes.Path, "is a zip archive, but not an Excel workbook. Unpack it, or save it as CSV or xlsx.");
            }

            if (zip.Entries.Sum(entry => entry.Length) > MaxUnpackedBytes)
            {
                throw new InputException(bytes.Path, $"unpacks to more than {MaxUnpackedBytes >> 30} GB. Save the sheet as CSV.");
            }
        }

        stream.Position = 0;
        return stream;
    }

    private static T Guard<T>(string path, Func<T> read) =>
        Library.Call(path, "the workbook is damaged or has a password. Open it in a spreadsheet and save it again.", read);

    private static string Text(object? value) => value switch
    {
        DateTime time when time.Year <= 1900 => Text(time - DayZero),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan span => string.Create(CultureInfo.InvariantCulture, $"{Math.Floor(span.TotalHours)}:{span:mm\\:ss\\.fff}"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };

    private void Restart(int sheet) => Guard(_path, () =>
    {
        _reader.Reset();
        Line = 0;
        return Enumerable.Range(0, sheet).All(_ => _reader.NextResult());
    });

    private bool ReadRow()
    {
        _cells.Clear();
        if (!_reader.Read())
        {
            return false;
        }

        if (++Line > MaxRows || _reader.FieldCount > DelimitedRows.MaxColumns)
        {
            throw new InvalidDataException("The sheet is larger than Excel allows.");
        }

        for (int i = 0; i < _reader.FieldCount; i++)
        {
            _cells.Add(Text(_reader.GetValue(i)));
        }

        int used = _cells.FindLastIndex(cell => cell.Length > 0) + 1;
        _cells.RemoveRange(used, _cells.Count - used);
        return true;
    }
}
