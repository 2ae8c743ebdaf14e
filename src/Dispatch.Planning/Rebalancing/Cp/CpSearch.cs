using Dispatch.Model;
using Dispatch.Sat;

namespace Dispatch.Planning.Rebalancing.Cp;

/// <summary>Lowers the cost of the constraint model until that is refuted. Free search takes turns with search around the best plan.</summary>
internal sealed class CpSearch
{
    private const int ConflictsOfFreeSearch = 2000;
    private const int ConflictsOfNeighbourhood = 100;
    private const int NeighbourhoodsPerTurn = 40;

    private readonly SatSolver _solver = new();
    private readonly CpModel _model;
    private readonly CostPropagator _cost;
    private readonly RouteBrancher _brancher;
    private readonly NearStations _near;
    private readonly SeededRandom _random;
    private readonly SearchLimit _limit;
    private RebalancingPlan? _best;

    private CpSearch(RebalancingProblem problem, RebalancingSettings settings, SearchLimit limit)
    {
        _model = new CpModel(problem, _solver, limit.Token);
        ChosenLinks chosen = new(_model);
        (_cost, _brancher, _near) = (new CostPropagator(_model, chosen), new RouteBrancher(_model, chosen), new NearStations(problem));
        (_random, _limit) = (new SeededRandom(settings.Seed, "rebalancing cp"), limit);
        _solver.AddPropagator(chosen);
        _solver.AddPropagator(new ChainPropagator(_model, chosen));
        _solver.AddPropagator(_cost);
        if (settings.Reservoir != ReservoirVariant.None)
        {
            _solver.AddPropagator(new ReservoirPropagator(_model, _solver.VariableCount, settings.Reservoir == ReservoirVariant.Full));
        }
    }

    public static RebalancingAnswer Solve(RebalancingProblem problem, RebalancingSettings settings, SearchLimit limit)
    {
        try
        {
            return new CpSearch(problem, settings, limit).Run();
        }
        catch (OperationCanceledException)
        {
            return RebalancingAnswer.SoFar(null);
        }
    }

    private RebalancingAnswer Run()
    {
        for (int turn = 0; !_limit.IsReached; turn++)
        {
            _solver.Brancher = _best is null && turn % 2 == 0 ? _brancher : null;
            if (Improve([], ConflictsOfFreeSearch) == SatResult.Unsatisfiable)
            {
                return RebalancingAnswer.Proven(_best);
            }

            // Neighbourhoods go on for as long as they find better plans.
            _solver.Brancher = _brancher;
            for (int failures = 0; failures < NeighbourhoodsPerTurn && _best is not null && !_limit.IsReached;)
            {
                failures = Improve(LinksToKeep(_best), ConflictsOfNeighbourhood) == SatResult.Satisfiable ? 0 : failures + 1;
            }
        }

        return RebalancingAnswer.SoFar(_best);
    }

    private SatResult Improve(Literal[] assumptions, int conflicts)
    {
        SatResult result = _solver.Solve(assumptions, conflicts, _limit.Token);
        if (result == SatResult.Satisfiable)
        {
            _best = _model.PlanOf(_solver.ValueOf);
            _cost.Ceiling = _best.Cost;
        }

        return result;
    }

    /// <summary>The plan's links, but for those at a few stations that lie together.</summary>
    private Literal[] LinksToKeep(RebalancingPlan plan)
    {
        int centre = 1 + _random.Next(_model.Problem.Size - 1);
        HashSet<int> freed = [centre, .. _near.Of(centre).Where(_ => _random.Next(3) > 0).Take(1 + _random.Next(6))];
        return
        [
            .. plan.Routes.SelectMany(route => route.Legs)
                .Where(leg => !freed.Contains(leg.From) && !freed.Contains(leg.To))
                .Select(leg => _model.Links[leg.From, leg.To]),
        ];
    }
}
