using Dispatch.Input;
using Dispatch.Planning.Rebalancing.Cp;
using Dispatch.Planning.Rebalancing.Mip;
using Dispatch.Planning.Rebalancing.Search;

namespace Dispatch.Planning.Rebalancing;

/// <summary>Solves a problem by the chosen method.</summary>
internal static class RebalancingSolver
{
    /// <summary>Past this many stations a proof is too unlikely to be worth a core.</summary>
    private const int MostStationsToProve = 60;
    private const int RoundsBeforeProof = 3;
    private const double ProofShare = 0.6;

    /// <exception cref="InputException">The problem is too large for the method.</exception>
    public static RebalancingAnswer Solve(RebalancingProblem problem, RebalancingSettings settings, SearchLimit limit)
    {
        if (UnservableStation.FindAll(problem) is { Count: > 0 } unservable)
        {
            return RebalancingAnswer.Proven(null) with { Unservable = unservable };
        }

        return settings.Method switch
        {
            _ when problem.Size == 1 => RebalancingAnswer.Proven(RebalancingPlan.Of(problem, [])),
            RebalancingMethod.Cp when CpModel.Fits(problem) => CpSearch.Solve(problem, settings, limit),
            RebalancingMethod.Mip when MipModel.Fits(problem) => MipSearch.Solve(problem, null, limit),
            RebalancingMethod.Auto => SearchAndProve(problem, settings, limit),
            _ => throw new InputException(
                $"--method {settings.Method.ToString().ToLowerInvariant()}",
                FormattableString.Invariant($"its model of {problem.Size - 1} stations and these trucks would be too large. Leave the option out.")),
        };
    }

    private static RebalancingAnswer SearchAndProve(RebalancingProblem problem, RebalancingSettings settings, SearchLimit limit)
    {
        using SearchLimit shared = limit.Share(1);
        NearStations near = new(problem);
        bool triesProof = problem.Size - 1 <= MostStationsToProve && MipModel.Fits(problem);
        RebalancingAnswer Work(int thread)
        {
            try
            {
                Annealing search = new(problem, near, settings, thread);
                RebalancingAnswer? proof = thread == 0 && triesProof ? Prove(problem, search, shared) : null;
                if (proof is { IsProven: true })
                {
                    return proof;
                }

                search.Run(shared);
                return Best([RebalancingAnswer.SoFar(search.Best), proof ?? RebalancingAnswer.SoFar(null)]);
            }
            finally
            {
                shared.Stop();
            }
        }

        Task<RebalancingAnswer> Start(int thread) =>
            Task.Factory.StartNew(() => Work(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return Best(Task.WhenAll(Enumerable.Range(0, settings.Threads).Select(Start)).GetAwaiter().GetResult());
    }

    /// <summary>The proof starts from this thread's own first rounds, so a proven plan does not depend on how threads race.</summary>
    private static RebalancingAnswer Prove(RebalancingProblem problem, Annealing search, SearchLimit limit)
    {
        using SearchLimit enumerating = limit.Share(ProofShare);
        if (SubsetSearch.Solve(problem, enumerating) is { } answer)
        {
            return answer;
        }

        search.Run(limit, RoundsBeforeProof);
        using SearchLimit proving = limit.Share(ProofShare);
        return search.IsGoodEnough ? RebalancingAnswer.SoFar(search.Best) : MipSearch.Solve(problem, search.Best, proving);
    }

    private static RebalancingAnswer Best(RebalancingAnswer[] answers) => Array.Find(answers, answer => answer.IsProven)
        ?? RebalancingAnswer.SoFar(answers.MinBy(answer => answer.Plan?.Cost ?? long.MaxValue)!.Plan, answers.Max(answer => answer.Bound));
}
