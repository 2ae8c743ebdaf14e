using Dispatch.Model;

namespace Dispatch.Simulation.Scenarios;

/// <summary>What the service promises its riders. A limit that is null does not apply.</summary>
internal sealed record ServiceRules
{
    public Duration StopTime { get; init; } = Duration.FromSeconds(20);

    /// <summary>In metres a second: a rider arrives no later than by walking the direct drive's distance.</summary>
    public double? WalkingSpeed { get; init; }

    /// <summary>The latest pick-up, after the earliest departure.</summary>
    public Duration? MaxWait { get; init; }

    /// <summary>The latest arrival, after the earliest departure and the direct drive times <see cref="DetourFactor"/>.</summary>
    public Duration? MaxDelay { get; init; }

    /// <summary>At least 1. Without <see cref="MaxDelay"/> it limits the arrival with no delay added.</summary>
    public double? DetourFactor { get; init; }

    public Instant LatestPickup(Instant earliest) => earliest + MaxWait ?? Instant.Never;

    public Instant LatestArrival(Instant earliest, Duration directTime, Distance directDistance)
    {
        Instant latest = Instant.Never;
        if (WalkingSpeed is { } speed)
        {
            latest = earliest + Duration.FromSeconds(directDistance.Metres / speed);
        }

        if (MaxDelay is not null || DetourFactor is not null)
        {
            Duration allowed = Duration.FromSeconds(directTime.Seconds * (DetourFactor ?? 1)) + (MaxDelay ?? Duration.Zero);
            latest = Instant.Min(latest, earliest + allowed);
        }

        return latest;
    }
}
