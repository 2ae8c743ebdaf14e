using Dispatch.Output;

namespace Dispatch.Sweeps.Tables;

/// <summary>Sets a table as a LaTeX <c>table</c> that needs no package.</summary>
internal static class LatexTable
{
    public static void Write(TextWriter writer, ResultGrid table)
    {
        writer.WriteLine(@"\begin{table}");
        writer.WriteLine($@"\caption{{{Escape(table.Caption)}}}");
        writer.WriteLine($@"\begin{{tabular}}{{{new string('l', table.Keys.Count)}{new string('r', table.Metrics.Count * table.Columns.Count)}}}");
        writer.WriteLine(@"\hline");
        WriteRow([.. table.Keys.Select(_ => ""),
            .. table.Metrics.Select(metric => $@"\multicolumn{{{table.Columns.Count}}}{{c}}{{{Escape(metric)}}}")]);
        WriteRow(table.Keys.Concat(table.Metrics.SelectMany(_ => table.Columns)).Select(Cell));
        writer.WriteLine(@"\hline");
        foreach (string[] row in table.Rows)
        {
            WriteRow(row.Select(Cell));
        }

        writer.WriteLine(@"\hline");
        writer.WriteLine(@"\end{tabular}");
        writer.WriteLine(@"\end{table}");

        void WriteRow(IEnumerable<string> cells) => writer.WriteLine($@"{string.Join(" & ", cells)} \\");
    }

    // The line break before a row would take these for its own options.
    private static string Cell(string text) => (text.TrimStart() is ['[' or '*', ..] ? "{}" : "") + Escape(text);

    private static string Escape(string text) => string.Concat(SafeText.ForTerminal(text).Select(letter => letter switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{letter}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' or '>' or '|' => $"${letter}$",
        '±' => @"$\pm$",
        _ => $"{letter}",
    }));
}
