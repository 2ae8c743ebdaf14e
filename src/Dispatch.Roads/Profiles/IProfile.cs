namespace Dispatch.Roads.Profiles;

/// <summary>What OpenStreetMap tags mean for one kind of vehicle.</summary>
internal interface IProfile
{
    /// <summary>How a way may be driven; null if it may not.</summary>
    WayRules? ReadWay(Tags tags);

    /// <summary>Whether a node with these tags cannot be passed.</summary>
    bool IsBarrier(Tags tags);

    TurnRule ReadRestriction(Tags tags, bool hasViaWay);
}

/// <summary>A way's rank and its speeds in km/h. A speed of 0 closes that direction.</summary>
internal readonly record struct WayRules(RoadClass Class, double ForwardKmh, double BackwardKmh);

/// <summary>What a relation says about the turn that its members describe.</summary>
internal enum TurnRule
{
    /// <summary>Nothing that binds this vehicle.</summary>
    None,
    Banned,

    /// <summary>Every other way on is banned.</summary>
    Only,

    /// <summary>As <see cref="Only"/>, but the vehicle may also turn back.</summary>
    OnlyOrBack,
}
