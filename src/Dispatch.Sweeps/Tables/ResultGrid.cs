using Dispatch.Analysis.Metrics;
using Dispatch.Sweeps.Results;

namespace Dispatch.Sweeps.Tables;

/// <summary>A table for people, before it is set in any format: a row for each setting, and under each metric a column for each allocator.</summary>
/// <param name="Caption">What the table shows.</param>
/// <param name="Keys">The heads of the columns that give the setting.</param>
/// <param name="Metrics">The heads of the groups of columns.</param>
/// <param name="Columns">The heads within each group.</param>
/// <param name="Rows">Each row's setting and then its figures.</param>
internal sealed record ResultGrid(
    string Caption, IReadOnlyList<string> Keys, IReadOnlyList<string> Metrics, IReadOnlyList<string> Columns, IReadOnlyList<string[]> Rows)
{
    /// <summary>Mean [standard deviation] over the seeds.</summary>
    public static ResultGrid OfMeans(SweepResults sweep) => Of(
        sweep,
        sweep.Seeds.Count > 1 ? $"mean [standard deviation] over {sweep.Seeds.Count} seeds." : $"seed {sweep.Seeds[0]}.",
        sweep.Allocators,
        (row, metric) => row.Cells.Select(cell => metric.MeanAndDeviation(cell.Values(metric)) + Shortfall(cell.Values(metric), sweep)));

    /// <summary>Each allocator less the first, paired by seed.</summary>
    public static ResultGrid OfDifferences(SweepResults sweep) => Of(
        sweep,
        sweep.Seeds.Count > 1
            ? $"mean difference from {sweep.Allocators[0]}, paired by seed, ± its 95% confidence interval. (noise): the interval holds 0."
            : $"difference from {sweep.Allocators[0]}. One seed gives no interval.",
        [.. sweep.Allocators.Skip(1)],
        (row, metric) => row.Cells.Skip(1).Select(cell => row.Differences(cell, metric)).Select(differences =>
            metric.MeanAndMargin(differences) + (differences is { IsWithinNoise: true, Margin: > 0 } ? " (noise)" : "")
                + Shortfall(differences, sweep)));

    private static ResultGrid Of(
        SweepResults sweep, string meaning, IReadOnlyList<string> columns, Func<SweepRow, Metric, IEnumerable<string>> cells) => new(
        $"{sweep.Name}{(sweep.IsSchematic ? ", on a schematic map" : "")}: {meaning}",
        [.. sweep.SettingAxes.Select(axis => axis.Key)],
        [.. sweep.Metrics.Select(metric => metric.LabelWithUnit)],
        columns,
        [.. sweep.Rows.Select(row => (string[])[.. row.Values, .. sweep.Metrics.SelectMany(metric => cells(row, metric))])]);

    // A figure that rests on fewer seeds than the caption claims says so.
    private static string Shortfall(Sample sample, SweepResults sweep) =>
        sample.Count > 0 && sample.Count < sweep.Seeds.Count ? $" (n={sample.Count})" : "";
}
