using Dispatch.Model;
using Dispatch.Planning.Timetables;
using Dispatch.Planning.Timetables.Encodings;
using Dispatch.Planning.Timetables.Solving;
using Dispatch.Sat;

namespace Dispatch.Planning.Tests.Timetables;

public sealed class SolverTests : IDisposable
{
    private readonly SearchLimit _limit = new(TimeSpan.FromMinutes(10));

    public void Dispose() => _limit.Dispose();

    [Theory]
    [InlineData("Slack", false)]
    [InlineData("Repair", false)]
    [InlineData("Slack", true)]
    [InlineData("Constraints", false)]
    [InlineData("Constraints", true)]
    [InlineData("Flow", true)]
    [InlineData("Paths", true)]
    [InlineData("Repair", true)]
    public void Each_objective_reaches_the_best_of_all_timetables(string objective, bool withChoices)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            PeriodicNetwork network = Networks.Random(seed, withChoices).For(Enum.Parse<Objective>(objective));
            (decimal, decimal)? best = Networks.ValidTimetables(network).Min(each => ((decimal, decimal)?)Rank(network, each));
            foreach (TimetableMethod method in Enum.GetValues<TimetableMethod>())
            {
                TimetableAnswer answer = Networks.Solve(network, method);

                Assert.Equal(best is null, answer.Status == PlanStatus.Infeasible);
                Assert.True(best is null || TimetableChecker.Check(network, answer.Timetable!).IsValid, $"seed {seed}, {method}");
                if (best is not null && (answer.Status == PlanStatus.Optimal || method is TimetableMethod.Auto or TimetableMethod.MaxSat))
                {
                    Assert.Equal((seed, PlanStatus.Optimal, best.Value), (seed, answer.Status, Rank(network, answer.Timetable!)));
                }
            }
        }
    }

    [Fact]
    public void A_conflict_has_no_timetable_and_has_one_without_any_member()
    {
        int conflicts = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            PeriodicNetwork network = Networks.Random(seed, withChoices: seed % 2 == 0);
            bool CanHold(IEnumerable<Constraint> some) => Networks.ValidTimetables(network with { Constraints = [.. some] }).Any();
            if (Networks.Solve(network, TimetableMethod.Sat).Conflict is { } conflict)
            {
                conflicts++;
                Assert.True(conflict.IsMinimal);
                Assert.False(CanHold(conflict.Constraints));
                Assert.All(conflict.Constraints, left => Assert.True(CanHold(conflict.Constraints.Except([left]))));
            }
        }

        Assert.InRange(conflicts, 20, 100);
    }

    [Fact]
    public void MaxSat_on_a_neighbourhood_finds_the_best_timetable_in_it()
    {
        SatSolver solver = new();
        for (int seed = 0; seed < 100; seed++)
        {
            PeriodicNetwork network = Networks.Random(seed, withChoices: true).For((Objective)(seed % 5));
            if (Networks.ValidTimetables(network).ToList() is [_, ..] valid)
            {
                HashSet<int> free = [.. network.Flows.Take(1).SelectMany(flow => flow.Arcs, (_, arc) => arc.Event).DefaultIfEmpty(seed % 2)];
                Timetable around = valid[seed % valid.Count];
                bool IsNear(Timetable other) =>
                    Enumerable.Range(0, network.Events.Count).All(index => free.Contains(index) || other[index] == around[index]);

                Timetable found = new ClauseSearch(network, new CostModel(network), EncodingStyle.Advanced)
                    .FindBestIn(new Neighbourhood(around, free), long.MaxValue, solver, _limit).Timetable!;

                Assert.True(IsNear(found) && TimetableChecker.Check(network, found).IsValid);
                Assert.Equal(valid.Where(IsNear).Min(each => Rank(network, each)), Rank(network, found));
            }
        }
    }

    [Fact]
    public void Retiming_keeps_the_choices_and_never_adds_slack()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            PeriodicNetwork network = Networks.Random(seed, withChoices: true).For((Objective)(seed % 5));
            if (Networks.ValidTimetables(network).LastOrDefault() is { } given)
            {
                Timetable retimed =
                    network.Retimed(new CostModel(network), given, anneals: seed % 2 == 0, new SeededRandom(seed, "test"), _limit);
                (Verdict before, Verdict after) = (TimetableChecker.Check(network, given), TimetableChecker.Check(network, retimed));

                Assert.True(
                    after.IsValid && after.WeightedSlack <= before.WeightedSlack && Rank(network, retimed).CompareTo(Rank(network, given)) <= 0);
                Assert.Equal(given.Times.Select(time => time is null), retimed.Times.Select(time => time is null));
            }
        }
    }

    [Fact]
    public void A_proven_timetable_is_the_same_on_any_number_of_threads()
    {
        PeriodicNetwork ring =
            Networks.Of(20, 4, (0, 1, 3, 8), (1, 2, 3, 8), (2, 3, 3, 8), (3, 0, 3, 8)).WithEach((each, _) => each with { Weight = 1 });

        Assert.Equal(Networks.Solve(ring).Timetable!.Times, Networks.Solve(ring, threads: 3).Timetable!.Times);
    }

    [Fact]
    public void Without_time_nothing_is_claimed()
    {
        _limit.Stop();
        PeriodicNetwork impossible = Networks.Of(10, 2, (0, 1, 1, 2), (0, 1, 4, 5));

        Assert.All(
            Enum.GetValues<TimetableMethod>(),
            method =>
                Assert.Equal(PlanStatus.Unknown, TimetableSolver.Solve(impossible, new TimetableSettings { Method = method }, _limit).Status));
        Assert.False(ConflictFinder.Find(impossible, new CostModel(impossible), _limit).IsMinimal);
    }

    /// <summary>Lower is better. The flow cost counts only among the timetables that insert most.</summary>
    private static (decimal, decimal) Rank(PeriodicNetwork network, Timetable timetable)
    {
        decimal value = TimetableChecker.Check(network, timetable).Objective;
        return network.Objective switch
        {
            Objective.Constraints or Objective.Paths => (-value, 0),
            Objective.Flow => (-TimetableChecker.Check(network with { Objective = Objective.Paths }, timetable).Objective, value),
            _ => (value, 0),
        };
    }
}
