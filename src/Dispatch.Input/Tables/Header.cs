namespace Dispatch.Input.Tables;

/// <summary>The row that names a table's columns, and which of its cells the wanted columns are.</summary>
internal sealed class Header
{
    /// <summary>How far down a header is looked for.</summary>
    public const int MaxRowsAbove = 100;

    private readonly KeyValuePair<Column, int>[] _found;

    public Header(long line, string[] names, IReadOnlyList<Column> wanted)
    {
        (Line, Names) = (line, names);
        string[] keys = [.. names.Select(name => Column.Key(name))];
        foreach (Column column in wanted)
        {
            int index = column.Keys.Select(key => Array.IndexOf(keys, key)).FirstOrDefault(i => i >= 0 && !Indexes.ContainsValue(i), -1);
            if (index >= 0)
            {
                Indexes[column] = index;
                Repeated ??= Array.LastIndexOf(keys, keys[index]) > index ? names[index] : null;
            }
        }

        _found = [.. Indexes];
    }

    /// <summary>Its line; 0 in a file that has no line for it.</summary>
    public long Line { get; }

    public string[] Names { get; }

    public Dictionary<Column, int> Indexes { get; } = [];

    /// <summary>A wanted name that two cells have.</summary>
    public string? Repeated { get; }

    /// <summary>Headers with more wanted columns rank higher. With none, the widest is the likeliest one to show in a message.</summary>
    public (int Found, int Width) Rank => (Indexes.Count, Indexes.Count == 0 ? Names.Length : 0);

    /// <summary>The first of the best among the next rows; null if all are blank.</summary>
    public static Header? Find(IRows rows, IReadOnlyList<Column> wanted)
    {
        Header? best = null;
        for (int i = 0; i <= MaxRowsAbove && rows.Next(); i++)
        {
            // Numbers name no column, so the first row of them below a header ends the search.
            string[] names = [.. Enumerable.Range(0, rows.Count).Select(cell => rows[cell].ToString())];
            if (best?.Indexes.Count > 2 && names.Count(name => NumberText.Parse(name) is not null) > 1)
            {
                break;
            }

            Header next = new(rows.Line, names, wanted);
            best = names.Length > 0 && (best is null || next.Rank.CompareTo(best.Rank) > 0) ? next : best;
        }

        return best;
    }

    /// <summary>The column's cell, or -1. This is asked for every cell read, and scanning a few columns beats hashing.</summary>
    public int IndexOf(Column column)
    {
        foreach (KeyValuePair<Column, int> found in _found)
        {
            if (found.Key == column)
            {
                return found.Value;
            }
        }

        return -1;
    }
}
