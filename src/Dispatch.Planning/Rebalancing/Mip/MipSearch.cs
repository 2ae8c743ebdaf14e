using Google.OrTools.LinearSolver;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;
using static Google.OrTools.LinearSolver.Solver;

namespace Dispatch.Planning.Rebalancing.Mip;

/// <summary>Adds cuts to the relaxation while it breaks some, and then lets SCIP branch. OR-Tools offers no cuts below the root.</summary>
internal sealed class MipSearch
{
    private const double CuttingShare = 0.5;
    private const int MostCuttingRounds = 60;
    private static readonly TimeSpan InterruptInterval = TimeSpan.FromMilliseconds(20);

    private readonly RebalancingProblem _problem;
    private readonly RebalancingPlan? _known;
    private readonly List<ArcCut> _cuts = [];
    private Arc[] _arcs;
    private long? _bound;

    private MipSearch(RebalancingProblem problem, RebalancingPlan? known) => (_problem, _known, _arcs) = (problem, known, [.. Arc.AllOf(problem)]);

    /// <param name="problem">One that <see cref="MipModel.Fits"/>.</param>
    /// <param name="known">A valid plan, if there is one. Only cheaper plans are then sought.</param>
    /// <param name="limit">When to stop.</param>
    public static RebalancingAnswer Solve(RebalancingProblem problem, RebalancingPlan? known, SearchLimit limit)
    {
        MipSearch search = new(problem, known);
        try
        {
            limit.Token.ThrowIfCancellationRequested();
            search.TightenRelaxation(limit);
            return search._bound >= known?.Cost ? RebalancingAnswer.Proven(known) : search.Branch(limit);
        }
        catch (OperationCanceledException)
        {
            return RebalancingAnswer.SoFar(known, search._bound);
        }
    }

    /// <summary>Costs are whole, so a bound rounds up, once the solver's tolerance is taken off.</summary>
    private static long Whole(double bound) => (long)Math.Ceiling(Math.Max(0, bound - 1e-4 - (1e-7 * Math.Abs(bound))));

    private static ResultStatus Run(Solver solver, SearchLimit limit)
    {
        using MPSolverParameters parameters = new();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.SetTimeLimit(Math.Max(1, (long)limit.Remaining.TotalMilliseconds));
        Task<ResultStatus> solving = Task.Factory.StartNew(() => solver.Solve(parameters), CancellationToken.None,
            TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!solving.Wait(InterruptInterval))
        {
            // A solver forgets an interruption that comes before its search begins, so it is repeated.
            if (limit.IsReached)
            {
                solver.InterruptSolve();
            }
        }

        return solving.Result;
    }

    private void TightenRelaxation(SearchLimit limit)
    {
        using SearchLimit cutting = limit.Share(CuttingShare);
        using Solver solver = CreateSolver("GLOP");

        // Without presolve, the dual simplex goes on from the last basis after each round of cuts.
        solver.SetSolverSpecificParametersAsString("use_dual_simplex: true use_preprocessing: false");
        MipModel model = new(_problem, _arcs, solver, limit.Token);
        CutFinder finder = new(_problem, _arcs);
        for (int round = 0; round < MostCuttingRounds && !cutting.IsReached && Run(solver, cutting) == ResultStatus.OPTIMAL; round++)
        {
            double value = solver.Objective().Value();
            Dictionary<Arc, double> solution = model.Solution();
            _bound = Whole(value);
            if (_known is not null)
            {
                // An arc whose reduced cost takes the bound to the known plan's cost is in no cheaper plan.
                _arcs = [.. _arcs.Where(arc => solution.ContainsKey(arc) || Whole(value + model.ReducedCost(arc)) < _known.Cost)];
            }

            ArcCut[] cuts = [.. finder.Cliques(solution), .. finder.Capacities(solution)];
            if (cuts.Length == 0 || _bound >= _known?.Cost)
            {
                break;
            }

            _cuts.AddRange(cuts);
            Array.ForEach(cuts, model.Add);
        }
    }

    private RebalancingAnswer Branch(SearchLimit limit)
    {
        TimeSpan started = limit.Elapsed;
        using Solver solver = CreateSolver("SCIP");

        // SCIP would take Ctrl-C for itself, and say so on standard output.
        solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE\nseparating/maxroundsroot = 5\npresolving/maxrestarts = 0\n");
        MipModel model = new(_problem, _arcs, solver, limit.Token);
        _cuts.ForEach(model.Add);
        if (_known is not null)
        {
            model.RequireCostBelow(_known.Cost);
        }

        // SCIP's clock leaves out loading the model and freeing it, which take about as long as writing it did.
        using SearchLimit branching = new(TimeSpan.FromTicks(Math.Max(0, (limit.Remaining - (2 * (limit.Elapsed - started))).Ticks)), limit.Token);
        return SolveUntilValid(solver, model, branching);
    }

    private RebalancingAnswer SolveUntilValid(Solver solver, MipModel model, SearchLimit limit)
    {
        ResultStatus status = ResultStatus.NOT_SOLVED;
        while (!limit.IsReached && (status = Run(solver, limit)) is ResultStatus.OPTIMAL or ResultStatus.FEASIBLE)
        {
            Arc[] used = [.. model.Solution().Where(use => use.Value > 0.5).Select(use => use.Key)];
            RebalancingPlan plan = PlanOf(used);
            _bound = Math.Max(_bound ?? 0, Whole(solver.Objective().BestBound()));
            if (RebalancingChecker.Check(_problem, plan).IsValid && plan.Cost < (_known?.Cost ?? long.MaxValue))
            {
                return status == ResultStatus.OPTIMAL ? RebalancingAnswer.Proven(plan) : RebalancingAnswer.SoFar(plan, _bound);
            }

            // With a large M, the solver's tolerance can let a late truck pass.
            model.Add(new ArcCut(used, 0, used.Length - 1));
        }

        return status == ResultStatus.INFEASIBLE ? RebalancingAnswer.Proven(_known) : RebalancingAnswer.SoFar(_known, _bound);
    }

    private RebalancingPlan PlanOf(Arc[] used)
    {
        Dictionary<int, int> next = used.Where(arc => arc.From != Depot).ToDictionary(arc => arc.From, arc => arc.To);
        IEnumerable<int> StationsFrom(int first)
        {
            for (int station = first; station != Depot; station = next[station])
            {
                yield return station;
            }
        }

        return RebalancingPlan.Of(_problem,
            used.Where(arc => arc.From == Depot).Select(arc => TruckRoute.Through(_problem, arc.Type, [.. StationsFrom(arc.To)])));
    }
}
