using Dispatch.Output;

namespace Dispatch.Sweeps.Tables;

/// <summary>Sets a table in GitHub's Markdown, which has one row of heads.</summary>
internal static class MarkdownTable
{
    public static void Write(TextWriter writer, ResultGrid table)
    {
        string[] heads = [.. table.Metrics.SelectMany(metric => table.Columns.Select(column => $"{metric}: {column}"))];
        writer.WriteLine(Escape(table.Caption));
        writer.WriteLine();
        WriteRow(table.Keys.Concat(heads).Select(Escape));
        WriteRow([.. table.Keys.Select(_ => "---"), .. heads.Select(_ => "---:")]);
        foreach (string[] row in table.Rows)
        {
            WriteRow(row.Select((cell, column) => column < table.Keys.Count ? Escape(cell) : cell));
        }

        void WriteRow(IEnumerable<string> cells) => writer.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    private static string Escape(string text) =>
        string.Concat(SafeText.ForTerminal(text).Select(letter => @"\`*_[]<>|&~#$".Contains(letter) ? $@"\{letter}" : $"{letter}"));
}
