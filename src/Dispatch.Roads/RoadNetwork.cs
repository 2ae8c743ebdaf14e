namespace Dispatch.Roads;

/// <summary>A map's drivable roads. Immutable and shared by threads.</summary>
internal sealed class RoadNetwork;
