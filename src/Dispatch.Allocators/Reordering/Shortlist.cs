using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>
/// The first half of every exact decision: the fleet's best insertion, and the taxis that might beat it by re-ordering.
/// Its cuts rest on the triangle inequality, by which leaving stops out makes no other stop later; without that it cuts nothing.
/// </summary>
internal sealed class Shortlist
{
    private readonly Dispatcher _dispatcher;
    private readonly Objective _objective;
    private readonly RequestLinks _links;
    private readonly BestInsertion _insertion;

    public Shortlist(Dispatcher dispatcher, Objective objective)
    {
        (_dispatcher, _objective, _links) = (dispatcher, objective, new RequestLinks(dispatcher));
        _insertion = new BestInsertion(dispatcher, _links, objective.Weights);
    }

    public Incumbent Best { get; } = new();

    /// <summary>The taxis whose stops have more than one order and whose bound beat the incumbent when they were seen, best first.</summary>
    public List<Candidate> Candidates { get; } = [];

    /// <summary>The taxi's stops and the request's, written into <paramref name="stops"/>.</summary>
    public static void ListStops(Taxi taxi, Request request, List<Stop> stops)
    {
        stops.Clear();
        foreach (ref readonly PlannedStop planned in taxi.Stops)
        {
            stops.Add(planned.Stop);
        }

        stops.Add(Stop.PickupOf(request));
        stops.Add(Stop.DropoffOf(request));
    }

    public void Draw(Request request)
    {
        Best.Clear();
        Candidates.Clear();
        _links.Pin(request);
        bool cuts = _dispatcher.TravelTimes.ObeysTriangleInequality;
        long latestBoarding = Math.Min(request.LatestPickup.Milliseconds, request.LatestArrival.Milliseconds - _links.Direct);
        foreach ((Taxi taxi, Duration atLeast) in _dispatcher.TaxisNear(request.Pickup))
        {
            long shortestRoute = (atLeast + _dispatcher.StopTime).Milliseconds + _links.Direct;
            if (cuts && ((_dispatcher.Now + atLeast).Milliseconds > latestBoarding
                || (_objective == Objective.RouteTime && shortestRoute > Best.Cost)))
            {
                break;
            }

            if (taxi.Seats >= request.Party)
            {
                Consider(taxi, request, cuts, latestBoarding);
            }
        }

        Candidates.Sort();
    }

    private void Consider(Taxi taxi, Request request, bool cuts, long latestBoarding)
    {
        PlanStart start = _dispatcher.StartOf(taxi);
        long toPickup = _links.ToPickup(start);
        if (cuts && start.Time.Milliseconds + toPickup > latestBoarding)
        {
            return;
        }

        long offset = _objective.OffsetOf(taxi, request, _dispatcher), costBelow = Best.CostToBeat(taxi) - offset;
        long bound = cuts ? new DetourBound(_links, _objective.Weights, request, taxi, start, toPickup).Find(costBelow) : 0;
        if (bound >= costBelow)
        {
            return;
        }

        // Its best insertion is found at once, since a good incumbent rules the farther taxis out sooner.
        var candidate = new Candidate(taxi, offset, bound + offset);
        _insertion.Offer(candidate, request, Best);
        if (taxi.Stops is not ([] or [_] or [{ Stop.IsPickup: true }, _]))
        {
            Candidates.Add(candidate);
        }
    }
}
