using System.Runtime.InteropServices;
using Dispatch.Model;

namespace Dispatch.Allocators.Reordering;

/// <summary>
/// Gives a request to the taxi whose stops, in their best order, cost least. The problem splits by taxi, so it searches those
/// that can still beat the best plan. It does so in rounds of growing allowance: a good plan found early shortens every
/// proof, and no one taxi uses up the budget.
/// </summary>
internal sealed class ReorderingAllocator(IRouteSearch search, SearchSettings settings) : IExactAllocator, IAllocatorStatistics
{
    private const int AllowanceGrowth = 16;

    private readonly RouteProblem _problem = new();
    private readonly List<Stop> _stops = [];
    private Shortlist? _shortlist;
    private long _budget;
    private long _searches;
    private long _work;

    public IEnumerable<KeyValuePair<string, double>> Statistics => [new("searches", _searches), new(search.UnitOfWork, _work)];

    public void Allocate(Request request, Dispatcher dispatcher)
    {
        using CancellationTokenSource? clock = settings.StartClock();
        CancellationToken timeUp = clock?.Token ?? default;
        _shortlist ??= new Shortlist(dispatcher, settings.Objective);
        _shortlist.Draw(request);
        (Incumbent best, List<Candidate> open, _budget) = (_shortlist.Best, _shortlist.Candidates, settings.Budget);
        for (long allowance = search.FirstAllowance; open.Count > 0 && allowance < long.MaxValue / AllowanceGrowth; allowance *= AllowanceGrowth)
        {
            int kept = 0;
            for (int i = 0; i < open.Count; i++)
            {
                if (!TrySettle(open[i], request, dispatcher, best, allowance, timeUp))
                {
                    open[kept++] = open[i];
                }
            }

            open.RemoveRange(kept, open.Count - kept);
        }

        best.Decide(request, dispatcher, isProven: open.Count == 0);
    }

    /// <summary>Searches one taxi. Returns whether it is now known that no further plan of it can win.</summary>
    private bool TrySettle(Candidate candidate, Request request, Dispatcher dispatcher, Incumbent best, long allowance, CancellationToken timeUp)
    {
        Taxi taxi = candidate.Taxi;
        if (candidate.Bound >= best.CostToBeat(taxi))
        {
            return true;
        }

        if (_budget <= 0 || timeUp.IsCancellationRequested || taxi.Stops.Length + 2 > RouteProblem.MostStops)
        {
            return false;
        }

        Shortlist.ListStops(taxi, request, _stops);
        _problem.Load(dispatcher, taxi, CollectionsMarshal.AsSpan(_stops), settings.Objective.Weights);
        RouteOutcome outcome = search.Search(_problem, best.CostToBeat(taxi) - candidate.Offset, Math.Min(allowance, _budget), best.Route, timeUp);
        (_budget, _work, _searches) = (_budget - outcome.Work, _work + outcome.Work, _searches + 1);
        if (outcome.Cost is { } cost)
        {
            best.Replace(taxi, cost + candidate.Offset);
        }

        return outcome.IsProven;
    }
}
