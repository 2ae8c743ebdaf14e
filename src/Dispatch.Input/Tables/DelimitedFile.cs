namespace Dispatch.Input.Tables;

/// <summary>Opens a CSV file. Its separator is the one under which a row names most of the wanted columns.</summary>
internal static class DelimitedFile
{
    private const int SampleLength = 1 << 16;
    private const string Separators = ",;\t| ";

    public static (IRows Rows, Header? Header, DecimalMark Mark) Open(InputStream bytes, IReadOnlyList<Column> wanted, TableOptions options)
    {
        TextReader text = TextFile.Open(bytes, options.Encoding);
        ReadOnlySpan<char> sample = ReadSample(text);
        (Header? header, char separator) = FindSeparator(bytes.Path, sample, wanted);
        if (options.HeaderIsOptional && header is { Indexes.Count: 0 } && header.Names.Any(name => NumberText.Parse(name, true) is not null))
        {
            header = new(0, [.. wanted.Take(header.Names.Length).Select(column => column.Name)], wanted);
        }

        using SampleRows start = new(new DelimitedRows(bytes.Path, sample, TextReader.Null, separator));
        return (new DelimitedRows(bytes.Path, sample, text, separator), header,
            header is null ? default : DecimalMark.Of(start, header, separator));
    }

    private static (Header?, char) FindSeparator(string path, ReadOnlySpan<char> sample, IReadOnlyList<Column> wanted)
    {
        string candidates = sample.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not ('\r' or '\n' or '"') and var declared, ..]
            ? declared.ToString()
            : Separators;
        (Header? best, char separator) = (null, candidates[0]);
        foreach (char candidate in candidates)
        {
            // Spaces also part the words of a title or header, so they separate cells only if nothing else does.
            if ((candidate != ' ' || best?.Names.Length is null or 1)
                && FindHeader(path, sample, candidate, wanted) is { } header && (best is null || header.Rank.CompareTo(best.Rank) > 0))
            {
                (best, separator) = (header, candidate);
            }
        }

        return (best, separator);
    }

    private static ReadOnlySpan<char> ReadSample(TextReader text)
    {
        char[] sample = new char[SampleLength];
        int length = 0;
        try
        {
            while (length < sample.Length && text.Read(sample.AsSpan(length)) is > 0 and int count)
            {
                length += count;
            }
        }
        catch (InputException error) when (error.InnerException is not null && sample.AsSpan(0, length).Count('\n') > 1)
        {
            // A cut archive fails again when the rows reach the cut, and by then they are counted.
        }

        return sample.AsSpan(0, length);
    }

    private static Header? FindHeader(string path, ReadOnlySpan<char> sample, char separator, IReadOnlyList<Column> wanted)
    {
        using SampleRows rows = new(new DelimitedRows(path, sample, TextReader.Null, separator));
        return Header.Find(rows, wanted);
    }

    /// <summary>Ends at the first fault, which may only come of the wrong separator or of the sample's end.</summary>
    private sealed class SampleRows(IRows rows) : IRows
    {
        public long Line => rows.Line;

        public int Count => rows.Count;

        public ReadOnlySpan<char> this[int index] => rows[index];

        public bool Next()
        {
            try
            {
                return rows.Next();
            }
            catch (InputException)
            {
                return false;
            }
        }

        public void Dispose() => rows.Dispose();
    }
}
