using System.Runtime.InteropServices;
using Dispatch.Sat;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Cp;

/// <summary>
/// Lines 10, 13, 14 and 17: windows and loads along each chain of links, and the links that cannot extend a chain.
/// A drive counts only between direct successors, since a detour may be faster.
/// </summary>
internal sealed class ChainPropagator(CpModel model, ChosenLinks chosen) : IPropagator
{
    private readonly RebalancingProblem _problem = model.Problem;
    private readonly List<int> _chain = [];
    private readonly List<Literal> _reason = [];

    public void Propagate(Inference inference)
    {
        while (chosen.Changed.Count > 0 && !inference.HasFailed)
        {
            FindChain(chosen.Changed.First());
            chosen.Changed.ExceptWith(_chain);
            Check(inference);
        }
    }

    /// <summary>The clauses have ruled out cycles, so a chain ends: at the depot, or at a station whose link is open.</summary>
    private void FindChain(int station)
    {
        while (chosen.Previous[station] > Depot)
        {
            station = chosen.Previous[station];
        }

        _chain.Clear();
        if (chosen.Previous[station] == Depot)
        {
            _chain.Add(Depot);
        }

        for (; station != ChosenLinks.Unknown; station = station == Depot ? ChosenLinks.Unknown : chosen.Next[station])
        {
            _chain.Add(station);
        }
    }

    private void Check(Inference inference)
    {
        int typed = _chain.Find(station => station != Depot && chosen.Type[station] != ChosenLinks.Unknown);
        int capacity = typed == Depot ? _problem.LargestCapacity : _problem.Trucks[chosen.Type[typed]].Capacity;
        Literal truck = capacity < _problem.LargestCapacity ? model.HasType[chosen.Type[typed]][typed] : Literal.True;
        if (Refute(inference, Literal.False, capacity, truck))
        {
            return;
        }

        (int head, int tail) = (_chain[0], _chain[^1]);
        for (int other = 0; other < _problem.Size; other++)
        {
            if (tail != Depot && inference.IsUnassigned(model.Links[tail, other]))
            {
                _chain.Add(other);
                Refute(inference, !model.Links[tail, other], capacity, truck);
                _chain.RemoveAt(_chain.Count - 1);
            }

            if (head != Depot && inference.IsUnassigned(model.Links[other, head]))
            {
                _chain.Insert(0, other);
                Refute(inference, !model.Links[other, head], capacity, truck);
                _chain.RemoveAt(0);
            }
        }
    }

    /// <summary>If the chain cannot be driven, implies the consequence from the shortest run that shows it, and returns true.</summary>
    private bool Refute(Inference inference, Literal consequence, int capacity, Literal truck)
    {
        (int last, _) = FirstBreach(0, 1, capacity);
        if (last < 0)
        {
            return false;
        }

        (int first, bool isOverload) = FirstBreach(last, -1, capacity);
        _reason.Clear();
        if (isOverload && truck != Literal.True)
        {
            // The type may be known of a station outside the run, so the whole chain is the reason.
            (first, last) = (0, _chain.Count - 1);
            _reason.Add(truck);
        }

        for (int position = first; position < last; position++)
        {
            if (model.Links[_chain[position], _chain[position + 1]] is var link && link != !consequence)
            {
                _reason.Add(link);
            }
        }

        if (consequence == Literal.False)
        {
            inference.Fail(CollectionsMarshal.AsSpan(_reason));
        }
        else
        {
            inference.Imply(consequence, CollectionsMarshal.AsSpan(_reason));
        }

        return true;
    }

    /// <summary>Grows a run from a position, forwards or backwards, up to the position at which it breaks a rule; -1 if it never does.</summary>
    private (int Position, bool IsOverload) FirstBreach(int start, int step, int capacity)
    {
        (Passage load, Passage time) = (default, default);
        for (int position = start; position >= 0 && position < _chain.Count; position += step)
        {
            int station = _chain[position];
            (Passage ownLoad, Passage ownTime) =
                (Passage.OfLoad(_problem.Stations[station].Surplus, capacity), Passage.OfTime(_problem.Stations[station]));
            (load, time) = position == start ? (ownLoad, ownTime)
                : step > 0 ? (load.ThenLoad(ownLoad), time.ThenTime(_problem.Drive(_chain[position - 1], station), ownTime))
                : (ownLoad.ThenLoad(load), ownTime.ThenTime(_problem.Drive(station, _chain[position + 1]), time));
            if (load.Breach > 0 || time.Breach > 0)
            {
                return (position, time.Breach == 0);
            }
        }

        return (-1, false);
    }
}
