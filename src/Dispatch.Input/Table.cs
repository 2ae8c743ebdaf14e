using Dispatch.Input.Tables;

namespace Dispatch.Input;

/// <summary>
/// Streams the rows of a CSV, TSV, Parquet or Excel file, by the columns that the caller names. Titles above the header and
/// blank rows are passed over. Every failure is an <see cref="InputException"/> that names the file, line and column.
/// </summary>
/// <example>
/// <code>
/// Column id = new("id", "taxi"), seats = new("seats", "capacity") { Optional = true };
/// using Table table = Table.Open(path, [id, seats]);
/// while (table.Next())
/// {
///     Add(table.Text(id), table.IsBlank(seats) ? 4 : table.Integer(seats));
/// }
/// </code>
/// </example>
internal sealed class Table : IDisposable
{
    private readonly IRows _rows;
    private readonly Header _header;
    private readonly DecimalMark _mark;

    private Table(string path, IRows rows, Header header, DecimalMark mark) => (Path, _rows, _header, _mark) = (path, rows, header, mark);

    public string Path { get; }

    /// <summary>The file's own names of all its columns.</summary>
    public IReadOnlyList<string> Headers => _header.Names;

    /// <summary>The current row's line from 1: in a workbook its row, and in a Parquet file its number.</summary>
    public long Line => _rows.Line;

    /// <summary>How many rows of data have been read.</summary>
    public long RowCount { get; private set; }

    /// <summary>A cell of the current row without spaces around it; empty if the row or file lacks it. It lasts until the next row.</summary>
    public ReadOnlySpan<char> this[Column column] => _rows.Count > _header.Names.Length
        ? throw new InputException(
            Path, Line, $"has {_rows.Count} cells, but the header has {Headers.Count}. Put quotes around a value with a separator in it.")
        : _header.IndexOf(column) is >= 0 and int index && index < _rows.Count ? _rows[index] : default;

    /// <summary>Opens the file, whatever its name ends in, and finds its header: the row that names most of the columns.</summary>
    public static Table Open(string path, IReadOnlyList<Column> columns, TableOptions? options = null)
    {
        options ??= new();
        InputStream bytes = InputFile.Open(path);
        try
        {
            (IRows rows, Header? header, DecimalMark mark) = OpenRows(bytes, columns, options);
            return new(path, rows, Require(path, header, columns), mark);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>The text as a message shows it: in quotes, on one line and short.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{(text.Length > 60 ? $"{text[..57]}..." : text.ToString()).ReplaceLineEndings(" ")}'";

    /// <summary>A sentence that lists the headers, for a message about one that is missing.</summary>
    public static string List(IReadOnlyList<string> headers) =>
        $"Its columns are {string.Join(", ", headers.Take(40).Select(name => Quote(name)))}{(headers.Count > 40 ? " and more" : "")}.";

    public bool Has(Column column) => _header.Indexes.ContainsKey(column);

    /// <summary>The file's own name for the column; null if it lacks the column.</summary>
    public string? HeaderOf(Column column) => _header.Indexes.TryGetValue(column, out int index) ? _header.Names[index] : null;

    /// <summary>Moves to the next row of data.</summary>
    public bool Next()
    {
        try
        {
            while (_rows.Next())
            {
                if (_rows.Line > _header.Line && HoldsData())
                {
                    RowCount++;
                    return true;
                }
            }

            return false;
        }
        catch (InputException error) when (error.InnerException is not null)
        {
            throw new InputException(Path, $"after {RowCount:N0} rows, {error.Problem}", error);
        }
    }

    /// <summary>Whether the cell is empty, or holds what R, pandas, Excel or a database writes for no value.</summary>
    public bool IsBlank(Column column) =>
        this[column] is "" or "NA" or "N/A" or "n/a" or "#N/A" or "NaN" or "nan" or "NULL" or "null" or "None" or "\\N";

    public string Text(Column column) => this[column].ToString();

    /// <summary>The cell's number, or null for other text. The file's other numbers decide what <c>1,234</c> and <c>1.234</c> mean.</summary>
    public double? TryNumber(Column column) => _mark.Parse(this[column]);

    public double Number(Column column) => TryNumber(column) ?? throw Unreadable(column, "a number");

    /// <summary>A latitude or longitude, in which a comma can only mark decimals. Its range is the caller's to check.</summary>
    public double Degrees(Column column) =>
        NumberText.Parse(this[column].TrimEnd('°'), commaIsDecimal: true) ?? throw Unreadable(column, "decimal degrees");

    public long Integer(Column column) =>
        (NumberText.AmbiguousMark(this[column]) is null ? NumberText.ParseInteger(this[column])
            : TryNumber(column) is { } number && double.IsInteger(number) ? (long)number : null)
        ?? throw Unreadable(column, "a whole number");

    /// <summary>Seconds, a clock time such as <c>25:10:00</c>, or a duration such as <c>8h</c>.</summary>
    public TimeSpan Elapsed(Column column) =>
        TimeText.Parse(this[column]) is { Date.Exists: false, ClockMilliseconds: { } clock } ? TimeSpan.FromMilliseconds(clock)
        : TryNumber(column) is >= 0 and < 1e10 and double seconds ? TimeSpan.FromMilliseconds((long)Math.Round(seconds * 1000))
        : DurationText.Parse(Text(column)) ?? throw Unreadable(column, "seconds or a time such as 8:30");

    /// <summary>An error at the current row's cell. The <paramref name="problem"/> gives the cause and then the cure.</summary>
    public InputException Error(Column column, string problem) => new(Path, Line, $"column {Quote(HeaderOf(column) ?? column.Name)}: {problem}");

    /// <summary>An error that says that the cell is not what is <paramref name="expected"/>, such as "a number".</summary>
    public InputException Unreadable(Column column, string expected) => Error(column,
        this[column].IsEmpty ? $"the cell is empty. Write {expected}."
        : NumberText.IsAmbiguous(this[column]) && TryNumber(column) is null
            ? $"the comma in {Quote(this[column])} may mark decimals or thousands. Write it without a comma."
        : $"cannot read {Quote(this[column])}. Write {expected}.");

    public void Dispose() => _rows.Dispose();

    private static (IRows Rows, Header? Header, DecimalMark Mark) OpenRows(InputStream bytes, IReadOnlyList<Column> columns, TableOptions options)
    {
        bool isParquet = ParquetRows.Begins(bytes.Peek(4));
        if (!isParquet && !WorkbookRows.Begins(bytes.Peek(4)))
        {
            return DelimitedFile.Open(bytes, columns, options);
        }

        (IRows rows, Header? header) = isParquet ? ParquetRows.Open(bytes, columns) : WorkbookRows.Open(bytes, columns, options.Sheet);
        return (rows, header, default);
    }

    private static Header Require(string path, Header? header, IReadOnlyList<Column> columns)
    {
        if (header is null)
        {
            throw new InputException(path, "is empty or holds no table. Save it again with a header row and data.");
        }

        string[] missing =
            [.. columns.Where(column => !column.Optional && !header.Indexes.ContainsKey(column)).Select(column => Quote(column.Name))];
        return missing.Length > 0
            ? throw new InputException(path, $"has no column {string.Join(", ", missing)}. {List(header.Names)} Add or rename one.")
            : header.Repeated is { } name ? throw new InputException(path, $"has two columns named {Quote(name)}. Rename or remove one.")
            : header;
    }

    // Files that were joined repeat their header, and text that was copied from a page keeps its code fence.
    private bool HoldsData() => _rows.Count switch
    {
        0 => false,
        1 when _header.Names.Length > 1 => _rows[0] is not (['#', ..] or "```"),
        _ => !RepeatsHeader(),
    };

    private bool RepeatsHeader()
    {
        int same = 0;
        while (same < Math.Min(_rows.Count, Headers.Count) && _rows[same].TrimStart('\uFEFF').SequenceEqual(_header.Names[same]))
        {
            same++;
        }

        return same == Headers.Count;
    }
}
