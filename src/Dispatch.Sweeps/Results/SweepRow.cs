using Dispatch.Analysis.Metrics;

namespace Dispatch.Sweeps.Results;

/// <summary>One setting of a sweep: a row of its table.</summary>
/// <param name="Values">Its value on each of <see cref="SweepResults.SettingAxes"/>.</param>
/// <param name="Cells">One for each allocator, the baseline first.</param>
internal sealed record SweepRow(IReadOnlyList<string> Values, IReadOnlyList<SweepCell> Cells)
{
    /// <summary>A cell's values less the baseline's, over the seeds that both have finished.</summary>
    public Sample Differences(SweepCell cell, Metric metric) => Sample.PairedDifferences(cell.BySeed(metric), Cells[0].BySeed(metric));
}

/// <summary>The runs of one allocator on one setting.</summary>
/// <param name="Allocator">Its name, with the options that the grid gives it.</param>
/// <param name="Runs">One for each seed, in the same order in every cell.</param>
internal sealed record SweepCell(string Allocator, IReadOnlyList<SweepRun> Runs)
{
    /// <summary>The values of the finished runs, with their mean, standard deviation and interval.</summary>
    public Sample Values(Metric metric) => new(BySeed(metric));

    public IEnumerable<double?> BySeed(Metric metric) => Runs.Select(run => run.Summary?[metric]);
}
