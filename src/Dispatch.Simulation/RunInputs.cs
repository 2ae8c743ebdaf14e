using Dispatch.Roads;
using Dispatch.Simulation.Demand;
using Dispatch.Simulation.Fleets;
using Dispatch.Simulation.Scenarios;

namespace Dispatch.Simulation;

/// <summary>A scenario with its map loaded and its demand and fleet made: all that a run needs but its allocator. Immutable.</summary>
internal sealed record RunInputs(Scenario Scenario, RoadNetwork Network, DemandSet Demand, IReadOnlyList<Vehicle> Fleet);
