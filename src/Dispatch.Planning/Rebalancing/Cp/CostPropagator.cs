using System.Runtime.InteropServices;
using Dispatch.Sat;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Cp;

/// <summary>Line 9 as a bound: each station costs at least its shortest open way in, and any known way home, on its cheapest open truck.</summary>
internal sealed class CostPropagator(CpModel model, ChosenLinks chosen) : IPropagator
{
    private readonly RebalancingProblem _problem = model.Problem;
    private readonly int[][] _waysIn = [.. Enumerable.Range(0, model.Problem.Size).Select(to => WaysInto(model, to))];
    private readonly int[] _typesByCost = [.. Enumerable.Range(0, model.HasType.Length).OrderBy(type => model.Problem.Trucks[type].Cost)];
    private readonly List<Literal> _reason = [];

    /// <summary>Plans must cost less. It may only fall.</summary>
    public long Ceiling { get; set; } = long.MaxValue;

    public void Propagate(Inference inference)
    {
        if (Ceiling == long.MaxValue)
        {
            return;
        }

        _reason.Clear();
        long bound = 0;
        for (int station = 1; station < _problem.Size && bound < Ceiling; station++)
        {
            bound += LeastRate(inference, station) * (LeastDriveIn(inference, station) + DriveHome(station));
        }

        if (bound >= Ceiling)
        {
            inference.Fail(CollectionsMarshal.AsSpan(_reason));
        }
    }

    private static int[] WaysInto(CpModel model, int to) =>
        [.. Enumerable.Range(0, model.Problem.Size).Where(from => model.Links[from, to] != Literal.False)
            .OrderBy(from => model.Problem.Drive(from, to))];

    private long LeastRate(Inference inference, int station)
    {
        int rank = 0;
        for (; inference.IsFalse(model.HasType[_typesByCost[rank]][station]); rank++)
        {
            if (model.HasType[_typesByCost[rank]][station] is { IsConstant: false } cheaper)
            {
                _reason.Add(!cheaper);
            }
        }

        return _problem.Trucks[_typesByCost[rank]].Cost;
    }

    private int LeastDriveIn(Inference inference, int station)
    {
        int[] ways = _waysIn[station];
        if (chosen.Previous[station] is not ChosenLinks.Unknown and int previous && previous != ways[0])
        {
            _reason.Add(model.Links[previous, station]);
            return _problem.Drive(previous, station);
        }

        int rank = 0;
        for (; inference.IsFalse(model.Links[ways[rank], station]); rank++)
        {
            _reason.Add(!model.Links[ways[rank], station]);
        }

        return _problem.Drive(ways[rank], station);
    }

    private int DriveHome(int station)
    {
        if (chosen.Next[station] != Depot)
        {
            return 0;
        }

        _reason.Add(model.Links[station, Depot]);
        return _problem.Drive(station, Depot);
    }
}
