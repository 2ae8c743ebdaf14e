using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

/// <summary>Finds the cheapest place for one request in the drafted plans, whose order of stops it keeps.</summary>
/// <remarks>By the triangle inequality no insertion makes a stop earlier or a plan shorter, so part of a cost bounds all of it.</remarks>
internal sealed class PlacementSearch(Dispatcher dispatcher, FleetDraft draft, Prices prices, Effort effort)
{
    /// <summary>Stands for no limit in a cost: a year, in milliseconds.</summary>
    private const long LongestPatience = 365 * 86_400_000L;

    private readonly ITravelProbe _pickup = dispatcher.TravelTimes.CreateProbe();
    private readonly ITravelProbe _dropoff = dispatcher.TravelTimes.CreateProbe();
    private readonly Duration _stopTime = dispatcher.StopTime;
    private Placement _best;

    public Instant LatestBoarding(Request request) => Instant.Min(request.LatestPickup, request.LatestArrival - RideOf(request));

    /// <summary>What no place for the request can undercut, if no taxi is nearer than <paramref name="approach"/>.</summary>
    public long LeastCost(Request request, Duration approach = default) =>
        prices.Of(Instant.Max(dispatcher.Now + approach, request.EarliestPickup) + RideOf(request), Duration.Zero);

    /// <summary>What a taxi of its own would cost that drove up for this share, in percent, of the time that the request can wait.</summary>
    public long CostAlone(Request request, int percent)
    {
        long patience = (LatestBoarding(request) - Instant.Max(dispatcher.Now, request.EarliestPickup)).Milliseconds;
        var approach = Duration.FromMilliseconds(Math.Min(patience, LongestPatience) * percent / 100);
        return LeastCost(request) + prices.Of(Instant.Zero + approach, approach + RideOf(request));
    }

    /// <summary>The cheapest place that adds less than <paramref name="costBelow"/>. Without one, it has no taxi and that cost.</summary>
    public Placement InFleet(Request request, long costBelow)
    {
        Begin(request, costBelow);
        Duration reach = LatestBoarding(request) - dispatcher.Now;
        foreach ((Taxi taxi, Duration atLeast) in dispatcher.TaxisNear(request.Pickup))
        {
            if (atLeast > reach || LeastCost(request, atLeast) > _best.Cost)
            {
                break;
            }

            TryPickups(request, taxi);
        }

        return _best;
    }

    /// <summary>As <see cref="InFleet"/>, in one taxi.</summary>
    public Placement InTaxi(Request request, Taxi taxi, long costBelow)
    {
        Begin(request, costBelow);
        TryPickups(request, taxi);
        return _best;
    }

    /// <summary>Whether a taxi with nothing else to do could fetch the request in time.</summary>
    public bool CanReach(Request request, Taxi taxi)
    {
        _pickup.Pin(request.Pickup);
        return taxi.Seats >= request.Party && dispatcher.StartOf(taxi).Time + _pickup.TimeFrom(taxi.Place) <= LatestBoarding(request);
    }

    private void Begin(Request request, long costBelow)
    {
        _best = new Placement(null, 0, 0, costBelow);
        _pickup.Pin(request.Pickup);
        _dropoff.Pin(request.Dropoff);
    }

    private void TryPickups(Request request, Taxi taxi)
    {
        ReadOnlySpan<PlannedStop> stops = draft.StopsOf(taxi);
        PlanStart start = dispatcher.StartOf(taxi);
        (Place place, Instant time, Duration halt) = start;
        (Duration ride, Instant latestBoarding, int load) = (RideOf(request), LatestBoarding(request), taxi.Load);
        for (int at = 0; time <= latestBoarding; at++)
        {
            effort.Spend(1);

            // A booking cannot precede a stop that is due sooner, so the early part of a long plan needs no queries.
            if (load + request.Party <= taxi.Seats && (at == stops.Length || stops[at].LatestTime >= request.EarliestPickup))
            {
                Duration approach = place == request.Pickup ? Duration.Zero : halt + _pickup.TimeFrom(place);
                Instant boarding = Instant.Max(request.EarliestPickup, time + approach);
                if (boarding > latestBoarding || prices.Of(boarding + ride, Duration.Zero) > _best.Cost)
                {
                    return;
                }

                Duration replaced = at == stops.Length ? Duration.Zero
                    : at == 0 ? Route.FirstLink(start, stops[0], dispatcher.TravelTimes)
                    : stops[at - 1].LinkToNext;
                TryDropoffs(request, taxi, stops, at, boarding, approach - replaced);
            }

            if (at == stops.Length)
            {
                return;
            }

            (place, time, halt, load) = (stops[at].Place, stops[at].Time, _stopTime, stops[at].Load);
        }
    }

    private void TryDropoffs(Request request, Taxi taxi, ReadOnlySpan<PlannedStop> stops, int pickupAt, Instant boarding, Duration driving)
    {
        Duration ride = Link(_pickup, request.Pickup, request.Dropoff);
        Duration onward = pickupAt < stops.Length ? Link(_pickup, request.Pickup, stops[pickupAt].Place) : Duration.Zero;
        Instant time = boarding + onward;
        if ((pickupAt < stops.Length && time > stops[pickupAt].LatestTime) || prices.Of(boarding + ride, driving + onward) > _best.Cost)
        {
            return;
        }

        Consider(request, stops, new Placement(taxi, pickupAt, pickupAt, prices.Of(boarding + ride, driving + ride)), boarding + ride);
        long cost = prices.Of(Instant.Zero, driving + onward);
        for (int passed = pickupAt; passed < stops.Length && stops[passed].Load + request.Party <= taxi.Seats; passed++)
        {
            // The planned time stands in for the stop's earliest.
            ref readonly PlannedStop stop = ref stops[passed];
            time = Instant.Max(time, stop.Time);
            cost += CostOfDelay(stop, time);
            Duration approach = stop.Place == request.Dropoff ? Duration.Zero : _stopTime + _dropoff.TimeFrom(stop.Place);
            Instant arrival = time + approach;
            if (arrival > request.LatestArrival || cost + prices.Of(arrival, Duration.Zero) > _best.Cost)
            {
                return;
            }

            Consider(request, stops, new Placement(taxi, pickupAt, passed + 1, cost + prices.Of(arrival, approach - stop.LinkToNext)), arrival);
            time += stop.LinkToNext;
        }
    }

    /// <summary>Adds what the stops after the drop-off cost more, and keeps the place if it is feasible and the best so far.</summary>
    private void Consider(Request request, ReadOnlySpan<PlannedStop> stops, Placement placement, Instant arrival)
    {
        effort.Spend(1);
        ReadOnlySpan<PlannedStop> rest = stops[placement.DropoffAt..];
        Duration onward = rest.IsEmpty ? Duration.Zero : Link(_dropoff, request.Dropoff, rest[0].Place);
        Instant time = arrival + onward;
        if (arrival > request.LatestArrival || time > (rest.IsEmpty ? placement.Taxi!.ShiftEnd : rest[0].LatestTime))
        {
            return;
        }

        long cost = placement.Cost + prices.Of(Instant.Zero, onward);
        for (int i = 0; i < rest.Length && time > rest[i].Time && cost <= _best.Cost; i++)
        {
            cost += CostOfDelay(rest[i], time);
            time += rest[i].LinkToNext;
        }

        if (_best.IsBeatenBy(placement.Taxi!, cost))
        {
            _best = placement with { Cost = cost };
        }
    }

    /// <summary>The request's own ride from boarding to leaving, as a bound that needs no query.</summary>
    private Duration RideOf(Request request) => request.Pickup == request.Dropoff ? Duration.Zero : _stopTime + request.DirectTime;

    private long CostOfDelay(in PlannedStop stop, Instant time) => stop.Stop.IsPickup ? 0 : prices.Arriving * (time - stop.Time).Milliseconds;

    private Duration Link(ITravelProbe probe, Place pinned, Place next) => next == pinned ? Duration.Zero : _stopTime + probe.TimeTo(next);
}
