using Dispatch.Model;

namespace Dispatch.Allocators.Sbi;

/// <summary>Finds the best insertion on a road map without looking at those that cannot win. It allocates nothing.</summary>
/// <remarks>
/// Every cut rests on the triangle inequality: an insertion makes no stop earlier, and a pick-up or drop-off comes no
/// sooner for standing later in the plan. So the first position that is too late, or too dear, ends its loop.
/// </remarks>
internal sealed class InsertionSearch(Dispatcher dispatcher)
{
    private readonly ITravelProbe _pickup = dispatcher.TravelTimes.CreateProbe();
    private readonly ITravelProbe _dropoff = dispatcher.TravelTimes.CreateProbe();
    private readonly Duration _stopTime = dispatcher.StopTime;
    private Insertion _best;
    private Duration _directLink;
    private Instant _latestBoarding;

    public Insertion FindBest(Request request)
    {
        _best = Insertion.None;
        _pickup.Pin(request.Pickup);
        _dropoff.Pin(request.Dropoff);
        _directLink = request.Pickup == request.Dropoff ? Duration.Zero : _stopTime + _dropoff.TimeFrom(request.Pickup);
        _latestBoarding = Instant.Min(request.LatestPickup, request.LatestArrival - _directLink);
        foreach ((Taxi taxi, Duration atLeast) in dispatcher.TaxisNear(request.Pickup))
        {
            Instant boarding = Instant.Max(dispatcher.Now + atLeast, request.EarliestPickup);
            if (boarding > _latestBoarding || boarding + _directLink > _best.Cost)
            {
                break;
            }

            TryPickups(request, taxi, atLeast);
        }

        return _best;
    }

    private void TryPickups(Request request, Taxi taxi, Duration atLeast)
    {
        ReadOnlySpan<PlannedStop> stops = taxi.Stops;
        (Place place, Instant time, Duration halt) = dispatcher.StartOf(taxi);
        int load = taxi.Load;

        // Most positions fail on a time that is known without a travel-time query.
        for (int pickupAt = 0; MayWin(taxi, pickupAt == 0 ? time + atLeast : time); pickupAt++)
        {
            if (load + request.Party <= taxi.Seats)
            {
                Instant boarding = Instant.Max(request.EarliestPickup, place == request.Pickup ? time : time + halt + _pickup.TimeFrom(place));
                if (!MayWin(taxi, boarding))
                {
                    return;
                }

                TryDropoffs(request, taxi, pickupAt, boarding);
            }

            if (pickupAt == stops.Length)
            {
                return;
            }

            (place, time, halt, load) = (stops[pickupAt].Place, stops[pickupAt].Time, _stopTime, stops[pickupAt].Load);
        }
    }

    /// <summary>Whether a direct ride that boards at this time and delays nobody would keep the limits and be the best so far.</summary>
    private bool MayWin(Taxi taxi, Instant boarding) => boarding <= _latestBoarding && _best.IsBeatenBy(taxi, boarding + _directLink);

    private void TryDropoffs(Request request, Taxi taxi, int pickupAt, Instant boarding)
    {
        ReadOnlySpan<PlannedStop> stops = taxi.Stops;
        Instant time = boarding;
        if (pickupAt < stops.Length)
        {
            // The pick-up alone delays the later stops this much, wherever the drop-off goes.
            time += Link(_pickup, request.Pickup, stops[pickupAt].Place);
            if (time > stops[pickupAt].LatestTime || !_best.IsBeatenBy(taxi, boarding + _directLink + DelayOf(stops[pickupAt..], time)))
            {
                return;
            }
        }

        Consider(request, taxi, pickupAt, pickupAt, boarding + _directLink, Duration.Zero);
        Duration delays = Duration.Zero;
        for (int passed = pickupAt; passed < stops.Length && stops[passed].Load + request.Party <= taxi.Seats; passed++)
        {
            // The planned time stands in for the stop's earliest: no insertion brings a stop forward.
            ref readonly PlannedStop stop = ref stops[passed];
            time = Instant.Max(time, stop.Time);
            delays += stop.Stop.IsPickup ? Duration.Zero : time - stop.Time;
            Instant arrival = stop.Place == request.Dropoff ? time : time + _stopTime + _dropoff.TimeFrom(stop.Place);
            if (arrival > request.LatestArrival || !_best.IsBeatenBy(taxi, arrival + delays))
            {
                return;
            }

            Consider(request, taxi, pickupAt, passed + 1, arrival, delays);
            time += stop.LinkToNext;
        }
    }

    /// <summary>Checks the stops after the drop-off in constant time, and keeps the insertion if it is the best so far.</summary>
    private void Consider(Request request, Taxi taxi, int pickupAt, int dropoffAt, Instant arrival, Duration delays)
    {
        ReadOnlySpan<PlannedStop> rest = taxi.Stops[dropoffAt..];
        Instant next = rest.IsEmpty ? arrival : arrival + Link(_dropoff, request.Dropoff, rest[0].Place);
        if (next > (rest.IsEmpty ? taxi.ShiftEnd : rest[0].LatestTime))
        {
            return;
        }

        Instant cost = arrival + delays + DelayOf(rest, next);
        if (_best.IsBeatenBy(taxi, cost))
        {
            _best = new Insertion(taxi, pickupAt, dropoffAt, cost);
        }
    }

    /// <summary>The summed delay of the drop-offs among <paramref name="stops"/> when the first is reached at <paramref name="time"/>.</summary>
    private static Duration DelayOf(ReadOnlySpan<PlannedStop> stops, Instant time)
    {
        Duration delays = Duration.Zero;
        for (int i = 0; i < stops.Length && time > stops[i].Time; i++)
        {
            delays += stops[i].Stop.IsPickup ? Duration.Zero : time - stops[i].Time;
            time += stops[i].LinkToNext;
        }

        return delays;
    }

    private Duration Link(ITravelProbe probe, Place pinned, Place next) => next == pinned ? Duration.Zero : _stopTime + probe.TimeTo(next);
}
