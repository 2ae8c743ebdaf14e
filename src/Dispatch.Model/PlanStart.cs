namespace Dispatch.Model;

/// <summary>Where and when a new plan of a taxi begins.</summary>
/// <param name="Place">Where the taxi stands, or the next place at which a moving taxi can change course.</param>
/// <param name="Time">When it can first serve a stop at <paramref name="Place"/>; never before now.</param>
/// <param name="Halt">How long after <paramref name="Time"/> it can drive off: what is left of a halt.</param>
public readonly record struct PlanStart(Place Place, Instant Time, Duration Halt);
