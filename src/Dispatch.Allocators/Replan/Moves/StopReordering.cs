using System.Runtime.InteropServices;
using Dispatch.Allocators.Exact;
using Dispatch.Allocators.Reordering;
using Dispatch.Model;

namespace Dispatch.Allocators.Replan.Moves;

/// <summary>Puts one taxi's stops in their cheapest order, exactly unless the effort runs out.</summary>
internal sealed class StopReordering(Dispatcher dispatcher, FleetDraft draft, Prices prices, Effort effort)
{
    /// <summary>On longer plans the search would use up the effort, which moving riders one by one spends better.</summary>
    private const int MostStops = 16;

    private const int EvaluationsPerLabel = 10;

    private readonly RouteProblem _problem = new();
    private readonly LabelSearch _search = new();
    private readonly RouteWeights _weights = new(prices.Driving, Halting: prices.Driving, prices.Arriving);

    public int Made { get; private set; }

    public void Try(Taxi taxi)
    {
        int count = draft.StopsOf(taxi).Length;
        if (count is < 2 or > MostStops)
        {
            return;
        }

        DraftMark before = draft.Mark;
        Route route = draft.Edit(taxi);
        _problem.Load(dispatcher, taxi, CollectionsMarshal.AsSpan(route.Stops), _weights);
        RouteOutcome outcome = _search.Search(_problem, draft.CostOf(taxi), effort.Left / EvaluationsPerLabel, route.Stops);
        effort.Spend((count * count) + (outcome.Work * EvaluationsPerLabel));
        Made += draft.KeepIfCheaper(before, draft.TryAdopt(route)) ? 1 : 0;
    }
}
