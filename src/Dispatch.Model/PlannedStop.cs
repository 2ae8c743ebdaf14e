namespace Dispatch.Model;

/// <summary>A stop in a taxi's present plan, with the figures that let an insertion be checked in constant time.</summary>
public readonly struct PlannedStop
{
    /// <summary>The stop.</summary>
    public Stop Stop { get; internal init; }

    /// <summary>Where it happens.</summary>
    public Place Place { get; internal init; }

    /// <summary>When the party boards or leaves. The halt's stop time follows.</summary>
    public Instant Time { get; internal init; }

    /// <summary>The latest <see cref="Time"/> that keeps this promise, those of all later stops and the end of the shift.</summary>
    public Instant LatestTime { get; internal init; }

    /// <summary>The people aboard after it.</summary>
    public int Load { get; internal init; }

    /// <summary>The time to the plan's next stop without waiting: zero in one halt, else the stop time and the drive.</summary>
    public Duration LinkToNext { get; internal init; }
}
