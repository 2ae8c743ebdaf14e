using Dispatch.Model;

namespace Dispatch.Planning.Rebalancing.Search;

/// <summary>
/// The large-neighbourhood search of one thread. It cools in rounds, each twice as many steps long as the last.
/// Only a round that the time limit would cut short is paced by the clock.
/// </summary>
internal sealed class Annealing
{
    private const int FirstRoundStepsPerStation = 100;
    private const int SplicesPerStep = 100;
    private const int StepsBetweenClockReadings = 8;

    /// <summary>Up to this size each round starts from a new plan, since heat alone does not free a small one from a deep trap.</summary>
    private const int MostStationsToRestart = 120;

    // Temperatures, as shares of the cost of a usual leg.
    private const double Hottest = 0.8;
    private const double Coldest = 0.02;

    private readonly SeededRandom _random;
    private readonly Draft _draft;
    private readonly RuinAndRecreate _ruin;
    private readonly Splicing _splicing;
    private readonly double _legCost;
    private readonly long _goodEnough;
    private long _roundSteps;
    private TimeSpan _lastRound;

    /// <summary>Builds a first plan, however little time is left.</summary>
    public Annealing(RebalancingProblem problem, NearStations near, RebalancingSettings settings, int thread)
    {
        double rate = Math.Max(1, problem.Trucks.Average(truck => truck.Cost));
        double bikes = Math.Max(1, problem.Visits.Average(station => Math.Abs(problem.Stations[station].Surplus)));
        _legCost = rate * Math.Max(1, UsualLeg(problem, near));
        _random = new SeededRandom(settings.Seed, FormattableString.Invariant($"rebalancing {thread}"));
        _draft = new Draft(problem, new Penalty(2 * _legCost / bikes), new Penalty(rate));
        (_ruin, _splicing) = (new RuinAndRecreate(_draft, near, _random), new Splicing(_draft, near, _random));
        (_goodEnough, _roundSteps) = (settings.GoodEnough, FirstRoundStepsPerStation * problem.Size);
        _ruin.Build();
        _draft.Overload.Relax();
        _draft.Lateness.Relax();
        NoteIfBest();
    }

    /// <summary>The cheapest valid plan so far, and the first of equals.</summary>
    public RebalancingPlan? Best { get; private set; }

    public bool IsGoodEnough => Best?.Cost <= _goodEnough;

    public void Run(SearchLimit limit, int rounds = int.MaxValue)
    {
        for (int round = 0; round < rounds && !limit.IsReached && !IsGoodEnough; round++)
        {
            // A round takes all the time that is left if the one after it would not fit.
            using SearchLimit clock = limit.Share(1);
            Cool(clock.Length < 6 * _lastRound ? long.MaxValue : _roundSteps, clock);
            (_roundSteps, _lastRound) = (2 * _roundSteps, clock.Elapsed);
        }
    }

    /// <summary>The mean drive from a station to its nearest few.</summary>
    private static double UsualLeg(RebalancingProblem problem, NearStations near) => problem.Visits
        .SelectMany(station => near.Of(station).Take(8).Select(other => problem.Drive(station, other)))
        .Where(drive => drive != RebalancingProblem.NoRoad)
        .DefaultIfEmpty(1)
        .Average();

    private void Cool(long steps, SearchLimit clock)
    {
        if (_lastRound > TimeSpan.Zero && _draft.Problem.Size <= MostStationsToRestart)
        {
            _ruin.Build();
        }

        for (long step = 0; Math.Max((double)step / steps, clock.Used) is < 1 and double progress && !IsGoodEnough; step += StepsBetweenClockReadings)
        {
            double temperature = _legCost * Hottest * Math.Pow(Coldest / Hottest, progress);
            for (int repeat = 0; repeat < StepsBetweenClockReadings; repeat++)
            {
                Step(temperature);
            }
        }
    }

    private void Step(double temperature)
    {
        _ruin.Try(Allowance(temperature));
        NoteIfBest();
        for (int splice = 0; splice < SplicesPerStep; splice++)
        {
            _splicing.Try(Allowance(temperature));
            NoteIfBest();
        }

        _draft.Overload.Observe(_draft.Score.Overload == 0);
        _draft.Lateness.Observe(_draft.Score.Lateness == 0);
    }

    private double Allowance(double temperature) => -temperature * Math.Log(1 - _random.NextDouble());

    private void NoteIfBest()
    {
        if (_draft.Score.IsValid && _draft.Score.Cost < (Best?.Cost ?? long.MaxValue))
        {
            Best = _draft.ToPlan();
        }
    }
}
