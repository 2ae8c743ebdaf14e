using System.Runtime.CompilerServices;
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
    private readonly Taxi[] _taxis = [.. dispatcher.Taxis];
    private readonly Candidate[] _batch = new Candidate[24];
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
        int count = 0;
        foreach ((Taxi taxi, Duration atLeast) in dispatcher.TaxisNear(request.Pickup))
        {
            Instant boarding = Instant.Max(dispatcher.Now + atLeast, request.EarliestPickup);
            if (boarding > _latestBoarding || boarding + _directLink > _best.Cost)
            {
                break;
            }

            _batch[count++].Taxi = taxi.Id;
            if (count == _batch.Length)
            {
                TryBatch(request, _batch);
                count = 0;
            }
        }

        TryBatch(request, _batch.AsSpan(0, count));
        return _best;
    }

    // A city's taxis and travel times outgrow the processor's caches. Short passes over several taxis let it wait for
    // their memory all at once, where one long pass would wait for each in turn.
    private void TryBatch(Request request, Span<Candidate> batch)
    {
        Taxi[] taxis = _taxis;
        foreach (ref Candidate candidate in batch)
        {
            candidate.Start = dispatcher.StartOf(taxis[candidate.Taxi]);
        }

        int kept = 0;
        Instant latest = Instant.Min(_latestBoarding, _best.Cost - _directLink);
        foreach (ref Candidate candidate in batch)
        {
            Instant boarding = BoardingAfter(request, candidate.Start.Place, candidate.Start.Time, candidate.Start.Halt);
            (batch[kept].Taxi, batch[kept].Boarding) = (candidate.Taxi, boarding);
            kept += boarding <= latest ? 1 : 0;
        }

        foreach (ref Candidate candidate in batch[..kept])
        {
            ReadOnlySpan<PlannedStop> stops = taxis[candidate.Taxi].Stops;
            candidate.NextPlace = stops.IsEmpty ? request.Pickup : stops[0].Place;
        }

        foreach (ref Candidate candidate in batch[..kept])
        {
            candidate.LinkToNext = Link(_pickup, request.Pickup, candidate.NextPlace);
        }

        foreach (ref Candidate candidate in batch[..kept])
        {
            TryPickups(request, taxis[candidate.Taxi], candidate);
        }
    }

    private void TryPickups(Request request, Taxi taxi, in Candidate candidate)
    {
        if (taxi.Load + request.Party <= taxi.Seats && MayWin(taxi, candidate.Boarding))
        {
            TryDropoffs(request, taxi, 0, candidate.Boarding, candidate.LinkToNext);
        }

        // Most later positions fail on their stop's own time, without a query.
        ReadOnlySpan<PlannedStop> stops = taxi.Stops;
        for (int passed = 0; passed < stops.Length && MayWin(taxi, stops[passed].Time); passed++)
        {
            if (stops[passed].Load + request.Party <= taxi.Seats)
            {
                Instant boarding = BoardingAfter(request, stops[passed].Place, stops[passed].Time, _stopTime);
                if (!MayWin(taxi, boarding))
                {
                    return;
                }

                Duration linkToNext = passed + 1 < stops.Length ? Link(_pickup, request.Pickup, stops[passed + 1].Place) : Duration.Zero;
                TryDropoffs(request, taxi, passed + 1, boarding, linkToNext);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Instant BoardingAfter(Request request, Place place, Instant time, Duration halt) =>
        Instant.Max(request.EarliestPickup, place == request.Pickup ? time : time + halt + _pickup.TimeFrom(place));

    /// <summary>Whether a direct ride that boards at this time and delays nobody would keep the limits and be the best so far.</summary>
    private bool MayWin(Taxi taxi, Instant boarding) => boarding <= _latestBoarding && _best.IsBeatenBy(taxi, boarding + _directLink);

    private void TryDropoffs(Request request, Taxi taxi, int pickupAt, Instant boarding, Duration linkToNext)
    {
        // The pick-up alone delays the later stops this much, wherever the drop-off goes.
        ReadOnlySpan<PlannedStop> stops = taxi.Stops;
        Instant time = boarding + linkToNext;
        if (pickupAt < stops.Length
            && (time > stops[pickupAt].LatestTime || !_best.IsBeatenBy(taxi, boarding + _directLink + DelayOf(stops[pickupAt..], time))))
        {
            return;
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

    /// <summary>A taxi, and what follows if it goes to the pick-up before all its stops.</summary>
    private record struct Candidate(int Taxi, PlanStart Start, Instant Boarding, Place NextPlace, Duration LinkToNext);
}
