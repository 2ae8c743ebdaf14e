using Dispatch.Model;

namespace Dispatch.Allocators.Sbi;

/// <summary>A place for a request in a taxi's plan.</summary>
/// <param name="Taxi">The taxi; null in <see cref="None"/>.</param>
/// <param name="PickupAt">How many of the present stops come before the pick-up.</param>
/// <param name="DropoffAt">How many of them come before the drop-off.</param>
/// <param name="Cost">A moment to make as early as can be, such as the request's arrival plus the others' delays.</param>
internal readonly record struct Insertion(Taxi? Taxi, int PickupAt, int DropoffAt, Instant Cost)
{
    public static Insertion None => new(null, 0, 0, Instant.Never);

    /// <summary>Ties go to the lower taxi id and, in one taxi, to the insertion found first.</summary>
    public bool IsBeatenBy(Taxi taxi, Instant cost) => cost < Cost || (cost == Cost && taxi.Id < Taxi?.Id);

    /// <summary>The taxi's plan with the request in it, written into <paramref name="stops"/>.</summary>
    public Plan ToPlan(Request request, List<Stop> stops)
    {
        Taxi taxi = Taxi ?? throw new InvalidOperationException("No insertion was found.");
        stops.Clear();
        foreach (ref readonly PlannedStop planned in taxi.Stops)
        {
            stops.Add(planned.Stop);
        }

        stops.Insert(DropoffAt, Stop.DropoffOf(request));
        stops.Insert(PickupAt, Stop.PickupOf(request));
        return new Plan(taxi, stops);
    }
}
