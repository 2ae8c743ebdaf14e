namespace Dispatch.Allocators.Reordering;

/// <summary>What a route costs for each millisecond of three kinds. Each weight is from 0 to 1,000.</summary>
/// <param name="Driving">For the drives between its stops.</param>
/// <param name="Halting">For the stop time before each drive. Waiting for an early pick-up is free.</param>
/// <param name="Arriving">For the time on the run's clock of each drop-off.</param>
internal readonly record struct RouteWeights(long Driving, long Halting, long Arriving);
