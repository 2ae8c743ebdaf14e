using Dispatch.Model;
using Dispatch.Simulation.Events;

namespace Dispatch.Analysis.Metrics;

/// <summary>What became of one request.</summary>
internal sealed class Trip(RequestEntry request)
{
    public RequestEntry Request { get; } = request;

    /// <summary>The taxi that it was last given to; null if none.</summary>
    public TaxiTotals? Taxi { get; set; }

    public RejectionReason? Rejection { get; set; }

    public Instant? Pickup { get; set; }

    public Instant? Dropoff { get; set; }

    public Distance Ridden { get; set; }

    /// <summary>The people of other requests who were aboard with it while the taxi moved.</summary>
    public int CoRiders { get; set; }

    /// <summary>Whether a budget cut a decision on it short.</summary>
    public bool IsUnproven { get; set; }

    public bool IsServed => Dropoff is not null;

    public string Status => IsServed ? "served" : Rejection is not null ? "rejected" : "unfinished";

    /// <summary>From the earliest departure to the pick-up.</summary>
    public Duration? Wait => Pickup - Request.Earliest;

    /// <summary>How much later it arrived than by driving direct at the earliest departure.</summary>
    public Duration? Delay => Dropoff - Request.Earliest - Request.DirectTime;

    /// <summary>Metres a second: the direct distance over the time from the earliest departure to the arrival.</summary>
    public double? Speed => Rate(Request.DirectDistance, Dropoff - Request.Earliest);

    /// <summary>Metres a second while aboard.</summary>
    public double? RiddenSpeed => Rate(Ridden, Dropoff - Pickup);

    private static double? Rate(Distance distance, Duration? time) => time > Duration.Zero ? distance.Metres / time.Value.Seconds : null;
}
