using Dispatch.Sat;

namespace Dispatch.Planning.Rebalancing.Cp;

/// <summary>Line 15: balances each truck's <see cref="Reservoir"/>s at the events whose precedences or truck have changed.</summary>
internal sealed class ReservoirPropagator : IPropagator
{
    private readonly (Reservoir Bikes, Reservoir Places)[] _reservoirs;

    // By variable: the truck that it is of, or the two stations that it orders.
    private readonly int?[] _truckOf;
    private readonly (int, int)[] _stationsOf;
    private readonly bool[] _hasTruckChanged;
    private readonly bool[] _hasStationChanged;
    private int _seen;

    public ReservoirPropagator(CpModel model, int variableCount, bool findsPrecedences)
    {
        Reservoir Of(CpTruck truck, bool freePlaces) => new(model, truck, freePlaces, findsPrecedences);
        _reservoirs = [.. model.Trucks.Select(truck => (Of(truck, freePlaces: false), Of(truck, freePlaces: true)))];
        (_truckOf, _stationsOf) = (new int?[variableCount + 1], new (int, int)[variableCount + 1]);
        (_hasTruckChanged, _hasStationChanged) = ([.. model.Trucks.Select(_ => true)], new bool[model.Problem.Size]);
        foreach ((int index, CpTruck truck) in model.Trucks.Index())
        {
            foreach (Literal literal in truck.Visits.Concat(truck.StartsWithAtLeast))
            {
                _truckOf[literal.Variable] = index;
            }
        }

        foreach (int a in model.Problem.Visits)
        {
            for (int b = 1; b < a; b++)
            {
                _stationsOf[model.Before[a, b].Variable] = (a, b);
            }
        }
    }

    public void Propagate(Inference inference)
    {
        NoteChanges(inference);
        for (int truck = 0; truck < _reservoirs.Length; truck++)
        {
            for (int station = 1; station < _hasStationChanged.Length && !inference.HasFailed; station++)
            {
                if (_hasTruckChanged[truck] || _hasStationChanged[station])
                {
                    _reservoirs[truck].Bikes.Balance(inference, station);
                    _reservoirs[truck].Places.Balance(inference, station);
                }
            }
        }

        Array.Clear(_hasTruckChanged);
        Array.Clear(_hasStationChanged);
    }

    public void Backtrack(Inference inference, int trailLength) => _seen = Math.Min(_seen, trailLength);

    private void NoteChanges(Inference inference)
    {
        foreach (Literal literal in inference.Trail[_seen..])
        {
            (int a, int b) = _stationsOf[literal.Variable];
            _hasStationChanged[a] = _hasStationChanged[b] = true;
            if (_truckOf[literal.Variable] is { } truck)
            {
                _hasTruckChanged[truck] = true;
            }
        }

        _seen = inference.Trail.Length;
    }
}
