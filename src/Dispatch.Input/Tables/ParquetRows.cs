using System.Globalization;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Dispatch.Input.Tables;

/// <summary>The rows of a Parquet file. It holds one row group at a time, and of that only the wanted columns.</summary>
internal sealed class ParquetRows : IRows
{
    private const int MaxGroupRows = 50_000_000;

    private readonly string _path;
    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;
    private readonly Cells?[] _columns;
    private readonly Header _header;
    private int _nextGroup;
    private long _rowsLeft;

    private ParquetRows(string path, ParquetReader reader, IReadOnlyList<Column> wanted)
    {
        (_path, _reader) = (path, reader);
        _fields = [.. reader.Schema.DataFields.Where(field => field.MaxRepetitionLevel == 0)];
        _columns = new Cells?[_fields.Length];
        _header = new(0, [.. _fields.Select(field => field.Path.ToString())], wanted);
    }

    public long Line { get; private set; }

    public int Count => _fields.Length;

    public ReadOnlySpan<char> this[int index] => _columns[index] is { } column ? column.Current.Span.Trim() : default;

    public static bool Begins(ReadOnlySpan<byte> start) => start.StartsWith("PAR1"u8);

    public static (IRows Rows, Header Header) Open(InputStream bytes, IReadOnlyList<Column> wanted)
    {
        ParquetRows rows = Guard(bytes.Path, () => new ParquetRows(bytes.Path, ParquetFile.Open(bytes.Seekable()), wanted));
        return (rows, rows._header);
    }

    public bool Next() => Guard(_path, ReadRow);

    public void Dispose()
    {
        Array.ForEach(_columns, column => column?.Dispose());
        _reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static T Guard<T>(string path, Func<T> read) =>
        Library.Call(path, "the Parquet file is cut short or damaged. Copy or download it again.", read);

    private bool ReadRow()
    {
        while (_rowsLeft == 0)
        {
            if (_nextGroup == _reader.RowGroupCount)
            {
                return false;
            }

            ReadGroup();
        }

        (_rowsLeft, Line) = (_rowsLeft - 1, Line + 1);
        Array.ForEach(_columns, column => column?.Next());
        return true;
    }

    private void ReadGroup()
    {
        using ParquetRowGroupReader group = _reader.OpenRowGroupReader(_nextGroup++);
        _rowsLeft = group.RowCount is >= 0 and <= MaxGroupRows ? group.RowCount
            : throw new InputException(
                _path, $"has a row group of {group.RowCount:N0} rows. Write it again with groups of at most {MaxGroupRows:N0}.");
        foreach (int index in _rowsLeft > 0 ? _header.Indexes.Values : Enumerable.Empty<int>())
        {
            DataField field = _fields[index];
            if (group.GetMetadata(field)?.MetaData?.NumValues != _rowsLeft)
            {
                throw new InvalidDataException("A column's length is not that of its row group.");
            }

            _columns[index]?.Dispose();
            _columns[index] = null;
            RawColumnData data = group.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult();
            _columns[index] = (Cells?)Activator.CreateInstance(typeof(Cells<>).MakeGenericType(data.GetType().GenericTypeArguments), data, field);
        }
    }

    private abstract class Cells : IDisposable
    {
        public ReadOnlyMemory<char> Current { get; protected set; }

        public abstract void Next();

        public abstract void Dispose();
    }

    private sealed class Cells<T>(RawColumnData<T> data, DataField field) : Cells
        where T : struct
    {
        private readonly char[] _text = new char[100];
        private readonly string _timeFormat = field.SchemaElement?.LogicalType?.TIMESTAMP?.IsAdjustedToUTC == true
            ? "yyyy-MM-dd HH:mm:ss.fff'Z'"
            : "yyyy-MM-dd HH:mm:ss.fff";

        private int _row;
        private int _value;

        // Nulls have a definition level but no place among the values.
        public override void Next() =>
            Current = field.MaxDefinitionLevel > 0 && data.DefinitionLevels[_row++] < field.MaxDefinitionLevel
                ? default
                : Text(data.Values[_value++]);

        public override void Dispose() => data.Dispose();

        private ReadOnlyMemory<char> Text(T value) => value switch
        {
            ReadOnlyMemory<char> text => text,
            ReadOnlyMemory<byte> bytes => System.Text.Encoding.UTF8.GetString(bytes.Span).AsMemory(),
            DateTime time => Format(time, _timeFormat),
            DateOnly date => Format(date, "yyyy-MM-dd"),
            TimeOnly time => Format(time, "HH:mm:ss.fff"),
            ISpanFormattable other => Format(other, null),
            _ => value.ToString().AsMemory(),
        };

        private ReadOnlyMemory<char> Format<TValue>(TValue value, string? format)
            where TValue : ISpanFormattable =>
            value.TryFormat(_text, out int length, format, CultureInfo.InvariantCulture) ? _text.AsMemory(0, length) : value.ToString().AsMemory();
    }
}
