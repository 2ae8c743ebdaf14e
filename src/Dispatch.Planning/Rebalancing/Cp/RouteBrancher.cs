using Dispatch.Sat;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Cp;

/// <summary>Decides as one would plan by hand: it extends a route to the station that can be served soonest, and opens a new one last.</summary>
internal sealed class RouteBrancher(CpModel model, ChosenLinks chosen) : IBrancher
{
    private readonly RebalancingProblem _problem = model.Problem;

    public Literal Choose(Inference inference)
    {
        for (int first = 1; first < _problem.Size; first++)
        {
            if (chosen.Previous[first] == Depot && Continue(inference, first) is { IsConstant: false } decision)
            {
                return decision;
            }
        }

        return SoonestLink(inference, Depot, _problem.Stations[Depot].Opens);
    }

    private Literal Continue(Inference inference, int first)
    {
        if (chosen.Type[first] == ChosenLinks.Unknown)
        {
            return model.Trucks.Where(truck => inference.IsUnassigned(truck.Visits[first])).MaxBy(truck => truck.Capacity) is { } largest
                ? model.HasType[largest.Type][first]
                : Literal.False;
        }

        (int last, long time) = (Depot, _problem.Stations[Depot].Opens);
        for (int station = first; station > Depot; station = chosen.Next[station])
        {
            (last, time) = (station, StartAt(station, last, time));
        }

        return chosen.Next[last] == Depot ? Literal.False : SoonestLink(inference, last, time);
    }

    private long StartAt(int station, int from, long time) => Math.Max(_problem.Stations[station].Opens, time + _problem.Lag(from, station));

    private Literal SoonestLink(Inference inference, int from, long time)
    {
        (Literal best, long soonest) = (Literal.False, long.MaxValue);
        for (int to = 1; to < _problem.Size; to++)
        {
            if (inference.IsUnassigned(model.Links[from, to]) && StartAt(to, from, time) < soonest)
            {
                (best, soonest) = (model.Links[from, to], StartAt(to, from, time));
            }
        }

        return best;
    }
}
