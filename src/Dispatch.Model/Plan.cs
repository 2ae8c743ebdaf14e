namespace Dispatch.Model;

/// <summary>A proposal: all the stops that a taxi is to make from now on, in order.</summary>
/// <param name="Taxi">The taxi.</param>
/// <param name="Stops">A drop-off for each party aboard; a pick-up and a later drop-off for each other party.</param>
public readonly record struct Plan(Taxi Taxi, IReadOnlyList<Stop> Stops);
