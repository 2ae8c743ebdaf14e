using Google.OrTools.LinearSolver;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Mip;

/// <summary>The paper's Eqs. 5 to 16. Its index k runs over types of truck, since equal trucks would only repeat each solution.</summary>
internal sealed class MipModel
{
    private const long MostArcs = 150_000;
    private const double Infinity = double.PositiveInfinity;

    private readonly RebalancingProblem _problem;
    private readonly Solver _solver;
    private readonly CancellationToken _cancel;
    private readonly Dictionary<Arc, Variable> _uses;
    private readonly ILookup<int, Arc> _leaving;
    private readonly ILookup<int, Arc> _entering;
    private readonly ILookup<(int From, int To), Arc> _between;

    /// <summary>Writes the model on these arcs into a solver. A solver of linear programs gets its relaxation.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public MipModel(RebalancingProblem problem, IReadOnlyList<Arc> arcs, Solver solver, CancellationToken cancel)
    {
        (_problem, _solver, _cancel) = (problem, solver, cancel);
        _uses = arcs.ToDictionary(arc => arc, _ => solver.MakeBoolVar(""));
        (_leaving, _entering, _between) = (arcs.ToLookup(arc => arc.From), arcs.ToLookup(arc => arc.To), arcs.ToLookup(arc => (arc.From, arc.To)));
        Objective objective = solver.Objective();
        foreach (Arc arc in arcs)
        {
            objective.SetCoefficient(_uses[arc], CostOf(arc));
        }

        objective.SetMinimization();
        AddRouting();
        AddLoads();
        if (problem.HasWindows)
        {
            AddTimes(Timeline.OfClock(problem));
        }

        if (!problem.HasWindows || arcs.Any(arc => arc.From != Depot && arc.To != Depot && problem.Lag(arc.From, arc.To) == 0))
        {
            AddTimes(Timeline.OfStopCount(problem.Size));
        }
    }

    public static bool Fits(RebalancingProblem problem) => (long)problem.Size * problem.Size * problem.Trucks.Length <= MostArcs;

    public void Add(ArcCut cut) => AddRow(cut.Least, cut.Most, Terms(cut.Arcs.Where(_uses.ContainsKey), _ => 1));

    public void RequireCostBelow(long cost) => AddRow(-Infinity, cost - 0.5, Terms(_uses.Keys, arc => CostOf(arc)));

    public double ReducedCost(Arc arc) => _uses[arc].ReducedCost();

    /// <summary>The arcs that the last solution uses, and how much.</summary>
    public Dictionary<Arc, double> Solution() =>
        _uses.Select(use => (use.Key, Value: use.Value.SolutionValue())).Where(use => use.Value > 1e-6).ToDictionary();

    private long CostOf(Arc arc) => _problem.Trucks[arc.Type].Cost * _problem.Drive(arc.From, arc.To);

    /// <summary>Eqs. 6 to 8.</summary>
    private void AddRouting()
    {
        foreach ((int type, TruckType truck) in _problem.Trucks.Index())
        {
            AddRow(0, truck.Count, Terms(_leaving[Depot].Where(arc => arc.Type == type), _ => 1));
            foreach (int station in _problem.Visits)
            {
                AddRow(0, 0, Terms(_entering[station].Concat(_leaving[station]).Where(arc => arc.Type == type), arc => arc.To == station ? 1 : -1));
            }
        }

        foreach (int station in _problem.Visits)
        {
            AddRow(1, 1, Terms(_leaving[station], _ => 1));
        }
    }

    /// <summary>Eqs. 10 and 11. The paper leaves the arcs into the depot out of Eq. 11, which lets any load vanish there.</summary>
    private void AddLoads()
    {
        List<(Variable, double)>[] balances = [.. _problem.Stations.Select(_ => new List<(Variable, double)>())];
        foreach (IGrouping<(int From, int To), Arc> arcs in _between)
        {
            (int collected, int next) = (_problem.Stations[arcs.Key.From].Surplus, _problem.Stations[arcs.Key.To].Surplus);
            Variable load = _solver.MakeNumVar(0, _problem.LargestCapacity, "");
            AddRow(0, Infinity, [(load, 1), .. Terms(arcs, _ => -Math.Max(0, Math.Max(collected, -next)))]);
            AddRow(-Infinity, 0, [(load, 1), .. Terms(arcs, arc => -(_problem.Trucks[arc.Type].Capacity + Math.Min(0, Math.Min(collected, -next))))]);
            balances[arcs.Key.From].Add((load, 1));
            balances[arcs.Key.To].Add((load, -1));
        }

        foreach (int station in _problem.Visits)
        {
            AddRow(_problem.Stations[station].Surplus, _problem.Stations[station].Surplus, balances[station]);
        }
    }

    /// <summary>Eqs. 13 to 16. Eq. 16 is Eq. 9 where there is no opposite arc, and Eqs. 14 and 15 cover the arcs at the depot.</summary>
    private void AddTimes(Timeline line)
    {
        Variable[] starts = [.. line.Opens.Zip(line.Closes, (opens, closes) => _solver.MakeNumVar(opens, closes, ""))];
        foreach (int station in _problem.Visits)
        {
            AddRow(line.Opens[station], Infinity, [(starts[station], 1), .. Terms(_entering[station], arc => -line.LaterStart(arc.From, station))]);
            AddRow(-Infinity, line.Closes[station], [(starts[station], 1), .. Terms(_leaving[station], arc => line.EarlierEnd(station, arc.To))]);
        }

        foreach ((int from, int to) in _between.Select(arcs => arcs.Key).Where(pair => pair.From != Depot && pair.To != Depot))
        {
            long bigM = line.BigM(from, to);
            AddRow(
                line.Lag(from, to) - bigM,
                Infinity,
                [(starts[to], 1), (starts[from], -1), .. Terms(_between[(from, to)], _ => -bigM),
                    .. Terms(_between[(to, from)], _ => -line.Lifting(from, to))]);
        }
    }

    private IEnumerable<(Variable, double)> Terms(IEnumerable<Arc> arcs, Func<Arc, double> coefficient) =>
        arcs.Select(arc => (_uses[arc], coefficient(arc)));

    private void AddRow(double least, double most, IEnumerable<(Variable, double)> terms)
    {
        _cancel.ThrowIfCancellationRequested();
        using Constraint row = _solver.MakeConstraint(least, most);
        foreach ((Variable variable, double coefficient) in terms)
        {
            row.SetCoefficient(variable, coefficient);
        }
    }
}
