using Dispatch.Model;
using Dispatch.Planning.Timetables.Shifts;

namespace Dispatch.Planning.Timetables.Solving;

/// <summary>
/// Lowers the weighted slack of a network without choices, in rounds of annealing that each end with the modulo simplex. The
/// rounds grow, so that Ctrl-C finds a good timetable at any moment, and the last takes all the time that is left.
/// </summary>
internal sealed class SlackSearch(ContractedNetwork network, SeededRandom random) : IImprover
{
    private const int FirstSweeps = 100;
    private const int Growth = 6;

    private readonly Annealer _annealer = new(network, random);

    public void ImproveBriefly(Incumbent best, SearchLimit limit) => Round(best, FirstSweeps, limit);

    public void Improve(Incumbent best, SearchLimit limit)
    {
        TimeSpan expected = TimeSpan.Zero;
        for (long sweeps = FirstSweeps; best.Cost > 0 && !limit.IsReached; sweeps *= Growth)
        {
            if (expected * Growth > limit.Remaining)
            {
                Round(best, sweeps: null, limit);
                return;
            }

            expected = Growth * Round(best, sweeps, limit);
        }
    }

    /// <summary>Returns how long the annealing took.</summary>
    private TimeSpan Round(Incumbent best, long? sweeps, SearchLimit limit)
    {
        using SearchLimit cooling = limit.Share(0.97);
        int[] times = _annealer.Anneal(network.TimesOf(best.Timetable), sweeps, cooling);
        TimeSpan taken = cooling.Elapsed;
        best.Offer(network.TimetableOf(_annealer.Polish(times, limit)));
        return taken;
    }
}
