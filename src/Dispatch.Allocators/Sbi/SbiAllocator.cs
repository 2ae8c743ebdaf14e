using Dispatch.Model;

namespace Dispatch.Allocators.Sbi;

/// <summary>
/// Successive best insertion (section 5.1 of "An Incremental SAT-Based Approach for Solving the Real-Time Taxi-Sharing
/// Service Problem"): the request goes where its own arrival plus the delay to the taxi's other requests is least.
/// </summary>
internal sealed class SbiAllocator : IAllocator
{
    private readonly List<Stop> _stops = [];
    private InsertionSearch? _search;

    public void Allocate(Request request, Dispatcher dispatcher)
    {
        Insertion best = dispatcher.TravelTimes.ObeysTriangleInequality && dispatcher.MayWait
            ? (_search ??= new InsertionSearch(dispatcher)).FindBest(request)
            : UnprunedInsertionSearch.FindBest(request, dispatcher);
        if (best.Taxi is null)
        {
            dispatcher.Reject(request, RejectionReason.NoFeasibleTaxi);
        }
        else
        {
            dispatcher.Commit(best.ToPlan(request, _stops));
        }
    }
}
