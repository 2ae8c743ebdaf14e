using Dispatch.Model;

namespace Dispatch.Roads;

/// <summary>A place on a path, with the time and distance from the path's start.</summary>
internal readonly record struct Waypoint(Place Place, Duration Elapsed, Distance Travelled);
