using Dispatch.RouteChoice.Diagrams;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice;

/// <summary>The routes that drivers take on one map, as learned from trips. Immutable and shared by threads.</summary>
internal sealed class RouteModel(RouteSpace space, TripCounts trips)
{
    public RouteSpace Space => space;

    public RegionMap Regions => space.Regions;

    public TripCounts Trips => trips;

    public LearnedDiagram Learned { get; } = LearnedDiagram.Learn(space.Diagram, trips.Trips);
}
