using Dispatch.Allocators.Sbi;
using Dispatch.Model;

namespace Dispatch.Allocators.Nearest;

/// <summary>
/// An ordinary taxi fleet: one party at a time. The request goes to the taxi that reaches it soonest, after that taxi's
/// last ride or in a gap before a booking that it does not delay.
/// </summary>
internal sealed class NearestAllocator : IAllocator
{
    private readonly List<Stop> _stops = [];
    private Instant[] _times = [];

    public void Allocate(Request request, Dispatcher dispatcher)
    {
        Insertion best = Insertion.None;
        foreach ((Taxi taxi, Duration atLeast) in dispatcher.TaxisNear(request.Pickup))
        {
            if (dispatcher.Now + atLeast > Instant.Min(best.Cost, request.LatestPickup))
            {
                break;
            }

            best = TryGaps(request, taxi, dispatcher, best);
        }

        if (best.Taxi is null)
        {
            dispatcher.Reject(request, RejectionReason.NoFeasibleTaxi);
        }
        else
        {
            dispatcher.Commit(best.ToPlan(request, _stops));
        }
    }

    private Insertion TryGaps(Request request, Taxi taxi, Dispatcher dispatcher, Insertion best)
    {
        for (int at = 0; at <= taxi.Stops.Length; at++)
        {
            if ((at == 0 ? taxi.Load : taxi.Stops[at - 1].Load) > 0)
            {
                continue;
            }

            (Place place, Instant time, Duration halt) =
                at == 0 ? dispatcher.StartOf(taxi) : new PlanStart(taxi.Stops[at - 1].Place, taxi.Stops[at - 1].Time, dispatcher.StopTime);
            Instant arrival = place == request.Pickup ? time : time + halt + dispatcher.TravelTimes.Between(place, request.Pickup);
            Insertion candidate = new(taxi, at, at, arrival);
            if (arrival <= request.LatestPickup && best.IsBeatenBy(taxi, arrival) && Fits(candidate.ToPlan(request, _stops), at, dispatcher))
            {
                best = candidate;
            }
        }

        return best;
    }

    private bool Fits(Plan plan, int at, Dispatcher dispatcher)
    {
        if (_times.Length < plan.Stops.Count)
        {
            _times = new Instant[plan.Stops.Count * 2];
        }

        return dispatcher.TrySchedule(plan, _times) && (at == plan.Taxi.Stops.Length || _times[at + 2] <= plan.Taxi.Stops[at].Time);
    }
}
