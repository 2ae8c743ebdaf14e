using Dispatch.Planning.Timetables.Encodings;
using Dispatch.Sat;
using Dispatch.Sat.MaxSat;

namespace Dispatch.Planning.Timetables.Solving;

/// <summary>Asks the SAT and MaxSAT solvers about a network. Whatever the limit cuts short ends as unproven.</summary>
internal sealed class ClauseSearch(PeriodicNetwork network, CostModel costs, EncodingStyle style)
{
    /// <summary>Any valid timetable. The solver tries the times of the hint first, which need not be valid.</summary>
    public TimetableAnswer FindAny(Timetable? hint, SearchLimit limit) => UnlessCancelled(() =>
    {
        SatSolver solver = new();
        NetworkEncoder encoder = new(network.Anchored(costs, hint), costs, solver) { Cancellation = limit.Token };
        encoder.AddRules(style);
        Prefer(hint, encoder, solver);
        return solver.Solve(cancellation: limit.Token) switch
        {
            SatResult.Satisfiable => new(PlanStatus.Feasible, encoder.Decode(solver.ValueOf)),
            SatResult.Unsatisfiable => new(PlanStatus.Infeasible),
            _ => new(PlanStatus.Unknown),
        };
    });

    /// <summary>The cheapest timetable. If one is known, only cheaper ones count, so that "infeasible" proves it best.</summary>
    public TimetableAnswer FindBest(Timetable? known, SearchLimit limit) => UnlessCancelled(() =>
    {
        SatSolver solver = new();
        NetworkEncoder encoder = new(network.Anchored(costs, known), costs, solver) { Cancellation = limit.Token };
        MaxSatSolver optimiser = Encode(encoder, solver);
        Prefer(known, encoder, solver);
        long bound = known is null ? long.MaxValue : costs.CostOf(known)!.Value;
        return AnswerOf(optimiser.Solve(new MaxSatSearch { CostBelow = bound, Cancellation = limit.Token }), encoder);
    });

    /// <summary>The cheapest timetable of a neighbourhood that a number of conflicts can find. The solver is reset and reused.</summary>
    public TimetableAnswer FindBestIn(Neighbourhood neighbourhood, long conflicts, SatSolver solver, SearchLimit limit) => UnlessCancelled(() =>
    {
        solver.Reset();
        NetworkEncoder encoder = new(network, costs, solver, neighbourhood) { Cancellation = limit.Token };
        MaxSatSolver optimiser = Encode(encoder, solver);
        MaxSatSearch search = new() { Start = encoder.LiteralsFor(neighbourhood.Around), ConflictBudget = conflicts, Cancellation = limit.Token };
        return AnswerOf(optimiser.Solve(search), encoder);
    });

    private static void Prefer(Timetable? hint, NetworkEncoder encoder, SatSolver solver)
    {
        if (hint is not null)
        {
            encoder.LiteralsFor(hint).ForEach(solver.SetPhase);
        }
    }

    private static TimetableAnswer AnswerOf(MaxSatResult result, NetworkEncoder encoder) => result.Status switch
    {
        MaxSatStatus.Optimal => new(PlanStatus.Optimal, encoder.Decode(result.ValueOf)),
        MaxSatStatus.Feasible => new(PlanStatus.Feasible, encoder.Decode(result.ValueOf)),
        MaxSatStatus.Infeasible => new(PlanStatus.Infeasible),
        _ => new(PlanStatus.Unknown),
    };

    private static TimetableAnswer UnlessCancelled(Func<TimetableAnswer> search)
    {
        try
        {
            return search();
        }
        catch (OperationCanceledException)
        {
            return new TimetableAnswer(PlanStatus.Unknown);
        }
    }

    private MaxSatSolver Encode(NetworkEncoder encoder, SatSolver solver)
    {
        MaxSatSolver optimiser = new(solver);
        encoder.AddRules(style);
        encoder.AddObjective(optimiser);
        return optimiser;
    }
}
