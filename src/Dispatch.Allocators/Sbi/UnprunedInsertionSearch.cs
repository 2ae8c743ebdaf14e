using Dispatch.Model;

namespace Dispatch.Allocators.Sbi;

/// <summary>Schedules every insertion in full, for snapshots, in which a detour may save time or waiting may be banned.</summary>
internal static class UnprunedInsertionSearch
{
    public static Insertion FindBest(Request request, Dispatcher dispatcher)
    {
        Insertion best = Insertion.None;
        List<Stop> stops = [];
        foreach (Taxi taxi in dispatcher.Taxis)
        {
            var times = new Instant[taxi.Stops.Length + 2];
            for (int pickupAt = 0; pickupAt <= taxi.Stops.Length; pickupAt++)
            {
                for (int dropoffAt = pickupAt; dropoffAt <= taxi.Stops.Length; dropoffAt++)
                {
                    Insertion candidate = new(taxi, pickupAt, dropoffAt, Instant.Never);
                    if (dispatcher.TrySchedule(candidate.ToPlan(request, stops), times) && CostOf(candidate, taxi, times) is var cost
                        && cost < best.Cost)
                    {
                        best = candidate with { Cost = cost };
                    }
                }
            }
        }

        return best;
    }

    private static Instant CostOf(Insertion insertion, Taxi taxi, Instant[] times)
    {
        Instant cost = times[insertion.DropoffAt + 1];
        for (int i = 0; i < taxi.Stops.Length; i++)
        {
            if (!taxi.Stops[i].Stop.IsPickup)
            {
                int inserted = (i >= insertion.PickupAt ? 1 : 0) + (i >= insertion.DropoffAt ? 1 : 0);
                cost += times[i + inserted] - taxi.Stops[i].Time;
            }
        }

        return cost;
    }
}
