namespace Dispatch.Roads;

/// <summary>A spot on the road network, before a heading is chosen for it. Equal spots are equal values.</summary>
internal readonly record struct RoadPoint(long Id);
