using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>The best plan so far for the request being decided. Of equal costs, the lowest taxi id wins.</summary>
internal sealed class Incumbent
{
    /// <summary>Above every real cost, yet safe to add an offset to.</summary>
    public const long NoCost = 1L << 60;

    public Taxi? Taxi { get; private set; }

    public long Cost { get; private set; } = NoCost;

    /// <summary>The taxi's new stops. Whoever calls <see cref="Replace"/> writes them.</summary>
    public List<Stop> Route { get; } = [];

    public void Clear() => (Taxi, Cost) = (null, NoCost);

    /// <summary>A plan of this taxi wins if it costs less than this.</summary>
    public long CostToBeat(Taxi taxi) => taxi.Id < Taxi?.Id ? Cost + 1 : Cost;

    public void Replace(Taxi taxi, long cost) => (Taxi, Cost) = (taxi, cost);

    /// <summary>Commits the plan, or rejects the request if there is none.</summary>
    public void Decide(Request request, Dispatcher dispatcher, bool isProven)
    {
        if (!isProven)
        {
            dispatcher.MarkUnproven();
        }

        if (Taxi is null)
        {
            dispatcher.Reject(request, RejectionReason.NoFeasibleTaxi);
        }
        else
        {
            dispatcher.Commit(new Plan(Taxi, Route));
        }
    }
}
