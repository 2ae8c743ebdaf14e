using Dispatch.Output.Charts;

namespace Dispatch.Analysis.Reports.Figures;

/// <summary>A chart of a report.</summary>
/// <param name="Name">Its file's name when exported, without the extension.</param>
/// <param name="Chart">The picture.</param>
/// <param name="Caption">How to read it.</param>
internal sealed record Figure(string Name, Chart Chart, string Caption)
{
    /// <summary>Whether there is no data, so that bare axes would only puzzle.</summary>
    public bool IsEmpty { get; init; }
}
