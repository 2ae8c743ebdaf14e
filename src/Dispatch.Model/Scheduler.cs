namespace Dispatch.Model;

/// <summary>
/// Gives the stops of a plan their times. A party boards or leaves as the taxi arrives, or at its earliest time if that
/// is later. The taxi drives on one stop time after the last party of the halt.
/// </summary>
internal sealed class Scheduler(ITravelTimes travelTimes, Duration stopTime, bool mayWait)
{
    private const int MostLinksSearched = 32;

    /// <summary>Fills <paramref name="planned"/> whether or not the plan is feasible, and returns its first fault.</summary>
    public ScheduleFault? Schedule(Taxi taxi, PlanStart start, IReadOnlyList<Stop> stops, Span<PlannedStop> planned)
    {
        ScheduleFault? fault = null;
        (Place place, Instant time, Duration halt) = start;
        int load = taxi.Load;
        for (int i = 0; i < stops.Count; i++)
        {
            Stop stop = stops[i];
            Duration link = stop.Place == place ? Duration.Zero
                : (i > 0 ? PresentLink(taxi, place, stop.Place) : null) ?? halt + travelTimes.Between(place, stop.Place);
            if (i > 0)
            {
                planned[i - 1] = planned[i - 1] with { LinkToNext = link };
            }

            bool early = time + link < stop.Earliest;
            (place, time, halt) = (stop.Place, Instant.Max(time + link, stop.Earliest), stopTime);
            load += stop.LoadChange;
            planned[i] = new PlannedStop { Stop = stop, Place = place, Time = time, Load = load };
            fault ??= load > taxi.Seats ? new ScheduleFault(ScheduleRule.Seats, i)
                : time > stop.Latest ? new ScheduleFault(ScheduleRule.Promise, i)
                : time > taxi.ShiftEnd ? new ScheduleFault(ScheduleRule.Shift, i)
                : early && !mayWait ? new ScheduleFault(ScheduleRule.NoWaiting, i)
                : null;
        }

        SetLatestTimes(taxi, planned[..stops.Count]);
        return fault;
    }

    /// <summary>Times the same stops from a later start, and moves each limit that they then miss to the new time.</summary>
    public void Retime(Taxi taxi, PlanStart start, Span<PlannedStop> planned)
    {
        Instant time = start.Time;
        if (planned is [var first, ..] && first.Place != start.Place)
        {
            time += start.Halt + travelTimes.Between(start.Place, first.Place);
        }

        foreach (ref PlannedStop next in planned)
        {
            Request request = next.Stop.Request;
            time = Instant.Max(time, next.Stop.Earliest);
            next = next with { Time = time };
            taxi.ShiftEnd = Instant.Max(taxi.ShiftEnd, time);
            if (next.Stop.IsPickup)
            {
                request.LatestPickup = Instant.Max(request.LatestPickup, time);
            }
            else
            {
                request.LatestArrival = Instant.Max(request.LatestArrival, time);
            }

            time += next.LinkToNext;
        }

        SetLatestTimes(taxi, planned);
    }

    /// <summary>A new plan keeps most links of the present one, and finding one there is cheaper than a query.</summary>
    private static Duration? PresentLink(Taxi taxi, Place from, Place to)
    {
        ReadOnlySpan<PlannedStop> present = taxi.Stops;
        for (int i = 1; i < Math.Min(present.Length, MostLinksSearched); i++)
        {
            if (present[i - 1].Place == from && present[i].Place == to)
            {
                return present[i - 1].LinkToNext;
            }
        }

        return null;
    }

    private static void SetLatestTimes(Taxi taxi, Span<PlannedStop> planned)
    {
        Instant latest = taxi.ShiftEnd;
        for (int i = planned.Length - 1; i >= 0; i--)
        {
            latest = Instant.Min(planned[i].Stop.Latest, latest - planned[i].LinkToNext);
            planned[i] = planned[i] with { LatestTime = latest };
        }
    }
}
