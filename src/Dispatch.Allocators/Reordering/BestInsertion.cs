using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>
/// The cheapest way to add a request to a plan without re-ordering it, under any objective and for any number of stops. It
/// assumes neither the triangle inequality nor that the present plan is feasible, since a snapshot may break both.
/// </summary>
internal sealed class BestInsertion(Dispatcher dispatcher, RequestLinks links, RouteWeights weights)
{
    private const long Failed = long.MaxValue;

    private Leg[] _legs = [];
    private int _stopCount;
    private int _soundFrom;
    private int _seats;
    private long _shiftEnd;

    /// <summary>Makes the taxi's best insertion the incumbent, if it wins.</summary>
    public void Offer(Candidate candidate, Request request, Incumbent best)
    {
        Taxi taxi = candidate.Taxi;
        Progress before = Read(taxi);
        for (int pickupAt = 0; pickupAt <= _stopCount && before.Cost != Failed; pickupAt++)
        {
            long toPickup = pickupAt == 0 ? links.ToPickup(dispatcher.StartOf(taxi)) : links.ToPickup(_legs[pickupAt - 1].Stop.Place);
            Progress riding = Serve(before, Stop.PickupOf(request), toPickup);
            for (int dropoffAt = pickupAt; riding.Cost != Failed; dropoffAt++)
            {
                Progress after = Serve(riding, Stop.DropoffOf(request), dropoffAt == pickupAt ? links.Direct : _legs[dropoffAt - 1].ToDropoff);
                long costBelow = best.CostToBeat(taxi) - candidate.Offset;
                if (Finish(after, dropoffAt, costBelow) is var cost && cost < costBelow)
                {
                    best.Replace(taxi, cost + candidate.Offset);
                    WriteRoute(request, pickupAt, dropoffAt, best.Route);
                }

                if (dropoffAt == _stopCount)
                {
                    break;
                }

                ref readonly Leg passed = ref _legs[dropoffAt];
                riding = Serve(riding, passed.Stop, dropoffAt == pickupAt ? links.FromPickup(passed.Stop.Place) : passed.Link);
            }

            before = pickupAt < _stopCount ? Serve(before, _legs[pickupAt].Stop, _legs[pickupAt].Link) : before;
        }
    }

    /// <summary>Reads the present plan, and returns its start.</summary>
    private Progress Read(Taxi taxi)
    {
        ReadOnlySpan<PlannedStop> stops = taxi.Stops;
        PlanStart start = dispatcher.StartOf(taxi);
        (_stopCount, _soundFrom, _seats, _shiftEnd) = (stops.Length, 0, taxi.Seats, taxi.ShiftEnd.Milliseconds);
        if (_legs.Length <= stops.Length)
        {
            _legs = new Leg[2 * (stops.Length + 1)];
        }

        _legs[stops.Length] = default;
        for (int i = stops.Length - 1; i >= 0; i--)
        {
            ref readonly PlannedStop planned = ref stops[i];
            long link = i == 0 ? links.ToOwnStop(taxi, start, 0) : stops[i - 1].LinkToNext.Milliseconds;
            long time = planned.Time.Milliseconds, linksAfter = _legs[i + 1].LinksAfter + _legs[i + 1].Link;
            long arrivalsAfter = _legs[i + 1].ArrivalsAfter + (i + 1 < stops.Length && !stops[i + 1].Stop.IsPickup ? _legs[i + 1].Time : 0);
            _legs[i] = new Leg(planned.Stop, link, time, links.ToDropoff(planned.Place), links.FromDropoff(planned.Place), linksAfter, arrivalsAfter);
            if (_soundFrom == 0 && i > 0
                && Serve(new Progress(stops[i - 1].Time.Milliseconds, stops[i - 1].Load, 0), planned.Stop, link).Cost == Failed)
            {
                _soundFrom = i;
            }
        }

        return new Progress(start.Time.Milliseconds, taxi.Load, 0);
    }

    /// <summary>The cost with the stops from <paramref name="next"/> on. Once a stop is at its planned time, so are all later ones.</summary>
    private long Finish(Progress progress, int next, long costBelow)
    {
        for (int i = next; i < _stopCount && progress.Cost != Failed; i++)
        {
            ref readonly Leg leg = ref _legs[i];
            progress = Serve(progress, leg.Stop, i == next ? leg.FromDropoff : leg.Link);
            long linkCost = weights.Driving * leg.LinksAfter;
            if (progress.Cost >= costBelow - linkCost)
            {
                return Failed;
            }

            if (progress.Time == leg.Time && i >= _soundFrom)
            {
                return progress.Cost + linkCost + (weights.Arriving * leg.ArrivalsAfter);
            }
        }

        return progress.Cost;
    }

    /// <summary>Every <see cref="Objective"/> weighs halting as it does driving, so a link has one weight.</summary>
    private Progress Serve(Progress progress, Stop stop, long link)
    {
        long time = Math.Max(progress.Time + link, stop.Earliest.Milliseconds);
        int load = progress.Load + stop.LoadChange;
        bool isFeasible = load <= _seats
            && time <= Math.Min(stop.Latest.Milliseconds, _shiftEnd)
            && (dispatcher.MayWait || time == progress.Time + link);
        long cost = (weights.Driving * link) + (stop.IsPickup ? 0 : weights.Arriving * time);
        return new Progress(time, load, isFeasible ? progress.Cost + cost : Failed);
    }

    private void WriteRoute(Request request, int pickupAt, int dropoffAt, List<Stop> route)
    {
        route.Clear();
        foreach (ref readonly Leg leg in _legs.AsSpan(0, _stopCount))
        {
            route.Add(leg.Stop);
        }

        route.Insert(dropoffAt, Stop.DropoffOf(request));
        route.Insert(pickupAt, Stop.PickupOf(request));
    }

    private readonly record struct Progress(long Time, int Load, long Cost);

    /// <summary>A stop of the present plan, with the link into it, its links with the new drop-off, and the sums of what follows it.</summary>
    private readonly record struct Leg(Stop Stop, long Link, long Time, long ToDropoff, long FromDropoff, long LinksAfter, long ArrivalsAfter);
}
