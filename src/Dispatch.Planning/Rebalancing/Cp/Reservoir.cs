using System.Runtime.InteropServices;
using Dispatch.Sat;

namespace Dispatch.Planning.Rebalancing.Cp;

/// <summary>
/// The paper's section 2.1 for one truck and one limit: a stock must never fall below zero. The stock is the bikes aboard
/// (Eqs. 1 and 3) or the free places (Eqs. 2 and 4), which mirror each other. The start load is a producer before every event.
/// </summary>
internal sealed class Reservoir
{
    private readonly Literal[,] _before;
    private readonly Literal[] _visits;
    private readonly Literal[] _startsWithAtLeast;
    private readonly int[] _changes;
    private readonly bool _findsPrecedences;
    private readonly List<int> _unordered = [];
    private readonly List<Literal> _reason = [];

    public Reservoir(CpModel model, CpTruck truck, bool ofFreePlaces, bool findsPrecedences)
    {
        (_before, _visits, _findsPrecedences) = (model.Before, truck.Visits, findsPrecedences);
        _changes = [.. model.Problem.Stations.Select(station => ofFreePlaces ? -station.Surplus : station.Surplus)];
        _startsWithAtLeast = ofFreePlaces ? [.. Enumerable.Reverse(truck.StartsWithAtLeast).Select(literal => !literal)] : truck.StartsWithAtLeast;
    }

    /// <summary>Draws what follows from the highest stock that there can be just before an event or, for a consumer, just after it.</summary>
    public void Balance(Inference inference, int x)
    {
        if (inference.IsFalse(_visits[x]))
        {
            return;
        }

        int start = HighestStart(inference), slack = start + HighestChangeBefore(inference, x) + Math.Min(0, _changes[x]);
        if (slack < 0)
        {
            // A dead end if the event is present. An optional one is only absent, though the paper fails here too.
            Explain(inference, x, start);
            inference.Imply(!_visits[x], CollectionsMarshal.AsSpan(_reason));
        }
        else if (inference.IsTrue(_visits[x]))
        {
            if (start > slack && !inference.IsTrue(_startsWithAtLeast[start - slack]))
            {
                Explain(inference, x, _startsWithAtLeast.Length - 2);
                ImplyIfPresent(inference, x, _startsWithAtLeast[start - slack]);
            }

            if (_findsPrecedences)
            {
                FindPrecedences(inference, x, start, slack);
            }
        }
    }

    private int HighestStart(Inference inference)
    {
        int start = _startsWithAtLeast.Length - 2;
        while (inference.IsFalse(_startsWithAtLeast[start]))
        {
            start--;
        }

        return start;
    }

    /// <summary>Eq. 1 without the start load: every producer that may come before, and every consumer that must. It notes P(x).</summary>
    private int HighestChangeBefore(Inference inference, int x)
    {
        _unordered.Clear();
        int sum = 0;
        for (int y = 1; y < _changes.Length; y++)
        {
            if (_changes[y] > 0 && !inference.IsFalse(_visits[y]) && !inference.IsFalse(_before[y, x]))
            {
                sum += _changes[y];
                if (inference.IsUnassigned(_before[y, x]))
                {
                    _unordered.Add(y);
                }
            }
            else if (_changes[y] < 0 && inference.IsTrue(_visits[y]) && inference.IsTrue(_before[y, x]))
            {
                sum += _changes[y];
            }
        }

        return sum;
    }

    /// <summary>
    /// Eq. 3, strengthened by the event's own change: y precedes x if x cannot do without y and the producers after y.
    /// That does not make y present, as the paper has it, since one of those may serve instead. It is present only if x needs y itself.
    /// </summary>
    private void FindPrecedences(Inference inference, int x, int start, int slack)
    {
        foreach (int y in _unordered)
        {
            int lost = _changes[y];
            bool isNeeded = lost > slack;
            foreach (int z in isNeeded ? [] : CollectionsMarshal.AsSpan(_unordered))
            {
                lost += inference.IsTrue(_before[y, z]) ? _changes[z] : 0;
            }

            if (lost > slack)
            {
                Explain(inference, x, start);
                foreach (int z in isNeeded ? [] : CollectionsMarshal.AsSpan(_unordered))
                {
                    AddIfTrue(inference, _before[y, z]);
                }

                ImplyIfPresent(inference, x, _before[y, x]);
                if (isNeeded)
                {
                    inference.Imply(_visits[y], CollectionsMarshal.AsSpan(_reason));
                }
            }
        }
    }

    /// <summary>Collects what keeps the stock before an event from being higher.</summary>
    private void Explain(Inference inference, int x, int start)
    {
        _reason.Clear();
        AddIfTrue(inference, !_startsWithAtLeast[start + 1]);
        for (int y = 1; y < _changes.Length; y++)
        {
            if (_changes[y] > 0)
            {
                AddIfTrue(inference, inference.IsFalse(_visits[y]) ? !_visits[y] : _before[x, y]);
            }
            else if (_changes[y] < 0 && inference.IsTrue(_visits[y]) && inference.IsTrue(_before[y, x]))
            {
                AddIfTrue(inference, _visits[y]);
                AddIfTrue(inference, _before[y, x]);
            }
        }
    }

    private void ImplyIfPresent(Inference inference, int x, Literal consequence)
    {
        _reason.Add(_visits[x]);
        inference.Imply(consequence, CollectionsMarshal.AsSpan(_reason));
    }

    private void AddIfTrue(Inference inference, Literal literal)
    {
        if (!literal.IsConstant && inference.IsTrue(literal))
        {
            _reason.Add(literal);
        }
    }
}
