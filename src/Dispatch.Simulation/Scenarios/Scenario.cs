using Dispatch.Model;
using Dispatch.Simulation.Demand.Logs;

namespace Dispatch.Simulation.Scenarios;

/// <summary>Every setting of one run. Paths are absolute.</summary>
internal sealed record Scenario
{
    public required string Name { get; init; }

    public required string Map { get; init; }

    /// <summary>Metres a second on every road; null for the map's own speeds.</summary>
    public double? Speed { get; init; }

    /// <summary>Which roads and speeds an OpenStreetMap file gives.</summary>
    public string Profile { get; init; } = "taxi";

    /// <summary>How far a point may lie from the nearest road.</summary>
    public Distance SnapLimit { get; init; } = Distance.FromMetres(500);

    public long Seed { get; init; } = 1;

    public Duration Tick { get; init; } = Duration.FromSeconds(1);

    /// <summary>When the run ends whatever is under way; null to let accepted rides finish.</summary>
    public Instant? CutOff { get; init; }

    public ServiceRules Service { get; init; } = new();

    /// <summary>The recorded demand; null where demand is generated.</summary>
    public LogSettings? Log { get; init; }

    public string Allocator { get; init; } = "sbi";

    public AllocatorOptions AllocatorOptions { get; init; } = AllocatorOptions.None;

    public RebalancingMethod Rebalancing { get; init; }

    /// <summary>The learned model whose routes the drivers follow; null where they take the fastest.</summary>
    public string? DriverRoutes { get; init; }
}
