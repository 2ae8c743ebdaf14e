using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

/// <summary>A place for a request in a taxi's drafted plan.</summary>
/// <param name="Taxi">The taxi; null if there is no place.</param>
/// <param name="PickupAt">How many of its stops come before the pick-up.</param>
/// <param name="DropoffAt">How many of them come before the drop-off.</param>
/// <param name="Cost">What the plan then costs more.</param>
internal readonly record struct Placement(Taxi? Taxi, int PickupAt, int DropoffAt, long Cost)
{
    /// <summary>Ties go to the lower taxi id and, in one taxi, to the place found first.</summary>
    public bool IsBeatenBy(Taxi taxi, long cost) => cost < Cost || (cost == Cost && taxi.Id < Taxi?.Id);
}
