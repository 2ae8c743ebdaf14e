using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

/// <summary>
/// Gives a request a place, if need be that of a waiting rider, who is then seated in the same way. A swap is the case in which
/// that rider takes the place that the request has left. A try that fails changes nothing.
/// </summary>
internal sealed class Seating(Dispatcher dispatcher, FleetDraft draft, PlacementSearch search, Effort effort)
{
    private static readonly Chain ToMakeRoom = new(Length: 2, Taxis: 40, Tries: 8);
    private static readonly Chain ToSave = new(Length: 1, Taxis: 10, Tries: 2);

    private readonly List<Displacement>[] _optionsByLength = [[], [], []];
    private readonly List<Request> _waiting = [];

    /// <summary>Seats a request that has no free place by moving others, so that the draft costs less than <paramref name="costBelow"/>.</summary>
    public bool TryMakeRoom(Request request, long costBelow) => TryDisplace(request, costBelow, ToMakeRoom);

    /// <summary>Seats a request in a free place or in another's, so that the draft costs less than <paramref name="costBelow"/>.</summary>
    public bool TrySeat(Request request, long costBelow) => TrySeat(request, costBelow, ToSave);

    private bool TrySeat(Request request, long costBelow, Chain chain) =>
        draft.TryInsert(request, search.InFleet(request, costBelow - draft.Cost)) || TryDisplace(request, costBelow, chain);

    private bool TryDisplace(Request request, long costBelow, Chain chain)
    {
        if (chain.Length == 0)
        {
            return false;
        }

        List<Displacement> options = _optionsByLength[chain.Length];
        ListDisplacements(request, costBelow, chain.Taxis, options);
        (DraftMark mark, Chain rest) = (draft.Mark, chain with { Length = chain.Length - 1 });
        for (int i = 0; i < Math.Min(options.Count, chain.Tries) && !effort.IsExhausted; i++)
        {
            (_, Request rider, Placement place) = options[i];
            if (draft.TryRemove(rider, place.Taxi!) && draft.TryInsert(request, place) && TrySeat(rider, costBelow, rest))
            {
                return true;
            }

            draft.UndoTo(mark);
        }

        return false;
    }

    /// <summary>The riders of the nearest taxis in whose stead the request would fit, most promising first.</summary>
    private void ListDisplacements(Request request, long costBelow, int taxisLeft, List<Displacement> options)
    {
        options.Clear();
        Duration reach = search.LatestBoarding(request) - dispatcher.Now;
        foreach ((Taxi taxi, Duration atLeast) in dispatcher.TaxisNear(request.Pickup))
        {
            if (atLeast > reach || taxisLeft == 0 || effort.IsExhausted)
            {
                break;
            }

            effort.Spend(1);
            draft.ListWaiting(taxi, _waiting);
            if (_waiting.Count > 0 && search.CanReach(request, taxi))
            {
                taxisLeft--;
                AddDisplacements(request, taxi, costBelow, options);
            }
        }

        options.Sort();
    }

    private void AddDisplacements(Request request, Taxi taxi, long costBelow, List<Displacement> options)
    {
        DraftMark mark = draft.Mark;
        foreach (Request rider in _waiting)
        {
            // A booking for another time of day is not in the way.
            bool overlaps = rider.EarliestPickup <= request.LatestArrival && request.EarliestPickup <= rider.LatestArrival;
            if (overlaps && !effort.IsExhausted && draft.TryRemove(rider, taxi))
            {
                long least = draft.Cost + search.LeastCost(rider);
                if (search.InTaxi(request, taxi, costBelow - least) is { Taxi: not null } place)
                {
                    options.Add(new Displacement(least + place.Cost, rider, place));
                }

                draft.UndoTo(mark);
            }
        }
    }

    /// <summary>
    /// How far to look: how many riders may displace each other in a row, in how many taxis each looks, and how many riders each tries.
    /// </summary>
    private readonly record struct Chain(int Length, int Taxis, int Tries);

    /// <summary>A rider, the place that a request has without that rider, and what the draft costs at least with both seated.</summary>
    private readonly record struct Displacement(long LeastCost, Request Rider, Placement Place) : IComparable<Displacement>
    {
        public int CompareTo(Displacement other) => (LeastCost, Rider.Id).CompareTo((other.LeastCost, other.Rider.Id));
    }
}
