using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

/// <summary>Gives a new request its first place: the cheapest free one or, if there is none, one that is made by moving others.</summary>
internal sealed class Admission(Dispatcher dispatcher, FleetDraft draft, PlacementSearch search, Seating seating)
{
    /// <summary>A place is dear if a taxi of its own would be cheaper that takes this percentage of the request's time to come.</summary>
    private const int DearPercent = 60;

    /// <summary>The fleet is overloaded while this many of the last <see cref="RecentRequests"/> were rejected.</summary>
    private const int OverloadRejections = 4;

    private const int RecentRequests = 200;

    private readonly Queue<int> _lastRejected = [];
    private readonly List<Request> _barelyServed = [];

    /// <summary>How many requests were seated by moving others.</summary>
    public int RoomsMade { get; private set; }

    /// <summary>False changes nothing.</summary>
    public bool TrySeat(Request request)
    {
        Placement free = search.InFleet(request, Prices.Prohibitive);
        if (!draft.TryInsert(request, free))
        {
            // In an overloaded fleet, a dear rearrangement uses up the slack that would have served more than one later request.
            if (!seating.TryMakeRoom(request, IsOverloaded(request) ? draft.Cost + search.CostAlone(request, percent: 100) : Prices.Prohibitive))
            {
                return false;
            }

            RoomsMade++;
        }

        if (free.Cost > search.CostAlone(request, DearPercent))
        {
            _barelyServed.Add(request);
        }

        return true;
    }

    /// <summary>Reactive rebalancing learns of a shortage from rejections, so those avoided must be reported. Call it after the commit.</summary>
    public void ReportShortages()
    {
        foreach (Request request in _barelyServed)
        {
            dispatcher.MarkBarelyServed(request);
        }

        _barelyServed.Clear();
    }

    public void Reject(Request request)
    {
        dispatcher.Reject(request, RejectionReason.NoFeasibleTaxi);
        _lastRejected.Enqueue(request.Id);
        if (_lastRejected.Count > OverloadRejections)
        {
            _lastRejected.Dequeue();
        }
    }

    private bool IsOverloaded(Request request) => _lastRejected.Count == OverloadRejections && request.Id - _lastRejected.Peek() <= RecentRequests;
}
