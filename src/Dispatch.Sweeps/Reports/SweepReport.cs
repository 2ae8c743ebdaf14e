using Dispatch.Analysis.Reports;
using Dispatch.Analysis.Reports.Figures;
using Dispatch.Analysis.Runs;
using Dispatch.Sweeps.Results;
using Dispatch.Sweeps.Tables;
using static Dispatch.Analysis.Reports.Html;

namespace Dispatch.Sweeps.Reports;

/// <summary>The report of a sweep, finished or not: its heat maps, lines and tables.</summary>
internal static class SweepReport
{
    private const int MostRows = 2000;
    private const int MostFailures = 20;

    public static void Write(string folder, SweepResults sweep)
    {
        SweepFigures figures = new(sweep);
        ReportPage page = new("Sweep report", sweep.Name, FactsOf(sweep));
        if (figures.SpeedMaps() is { Count: > 0 } maps)
        {
            page.Add("Average speed", Note("Means over the seeds, for each allocator, on one colour scale."), ReportPage.Gallery(maps));
        }

        page.Add("Charts", Charts(sweep, figures));
        page.Add("Table", TableOf(ResultGrid.OfMeans(sweep), "table.csv"));
        if (sweep.Allocators.Count > 1)
        {
            page.Add("Differences", TableOf(ResultGrid.OfDifferences(sweep), "differences.csv"));
        }

        page.Add("Definitions", Table([[Head("Figure")]], sweep.Metrics.Select(metric => new[] { ReportPage.MetricCell(metric) })));
        if (sweep.Runs.Where(run => run.Outcome?.Error is not null).Take(MostFailures).ToList() is { Count: > 0 } failed)
        {
            page.Add(
                "Failures",
                Note($"At most {MostFailures} are listed here; runs.csv has them all."),
                Table([[Head("Run"), Head("Error")]],
                    failed.Select(run => new[] { Cell(sweep.Describe(run)), Element("td class=\"long\"", run.Outcome?.Error ?? "") })));
        }

        page.Write(folder);
    }

    private static string[] FactsOf(SweepResults sweep) =>
    [
        $"Allocators {string.Join(", ", sweep.Allocators)}",
        Wording.Count(sweep.Rows.Count, "setting"),
        Wording.Count(sweep.Seeds.Count, "seed"),
        .. sweep.Runs.CountBy(run => run.Status).Select(status => $"{Wording.Count(status.Value, "run")} {status.Key}"),
        .. sweep.Runs.Select(run => run.Summary).OfType<RunSummary>().Select(Wording.MapOf).Distinct(),
    ];

    private static IEnumerable<Html> Charts(SweepResults sweep, SweepFigures figures)
    {
        yield return Note(
            (sweep.Seeds.Count > 1
                ? "Lines are means over the seeds, and bands their 95% confidence intervals."
                : "One seed gives no confidence bands.")
            + (figures.PanelCount > SweepFigures.MostPanels
                ? $" Each figure shows the first {SweepFigures.MostPanels} of {figures.PanelCount} panels."
                : ""));
        if (figures.PanelCount == 1)
        {
            yield return ReportPage.Gallery(sweep.Metrics.SelectMany(figures.Lines), isCompact: true);
            yield break;
        }

        foreach ((string label, IReadOnlyList<Figure> panels) in sweep.Metrics.Select(metric => (metric.Label, figures.Lines(metric))))
        {
            yield return Element("h3 class=\"group\"", label);
            yield return ReportPage.Gallery(panels, isCompact: true);
        }
    }

    private static Html[] TableOf(ResultGrid grid, string wholeFile)
    {
        bool OpensGroup(int column) => column % grid.Columns.Count == 0;

        Html[] groups = [.. grid.Keys.Select(key => Element("th rowspan=\"2\"", key)),
            .. grid.Metrics.Select(metric => Element($"th class=\"spanning\" colspan=\"{grid.Columns.Count}\"", metric))];
        Html[] columns = [.. grid.Metrics.SelectMany(_ => grid.Columns)
            .Select((name, column) => Element(OpensGroup(column) ? "th class=\"number opening\"" : "th class=\"number\"", name))];
        IEnumerable<IEnumerable<Html>> rows = grid.Rows.Take(MostRows).Select(row => row.Select((text, column) =>
            column < grid.Keys.Count
                ? Cell(text)
                : Element(OpensGroup(column - grid.Keys.Count) ? "td class=\"number opening\"" : "td class=\"number\"", text)));
        string cut = grid.Rows.Count > MostRows ? $" These are the first {MostRows} rows; {wholeFile} has them all." : "";
        return [Note(grid.Caption + cut), Element("div class=\"dense\"", Table([groups, columns], rows))];
    }
}
