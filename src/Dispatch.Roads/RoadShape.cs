using Dispatch.Model;

namespace Dispatch.Roads;

/// <summary>One road between two junctions, for drawing. Its points include both ends.</summary>
internal readonly record struct RoadShape(ReadOnlyMemory<Coordinate> Points, RoadClass Class);
