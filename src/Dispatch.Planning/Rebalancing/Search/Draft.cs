using System.Runtime.InteropServices;

namespace Dispatch.Planning.Rebalancing.Search;

/// <summary>The routes that a search is changing. They may be overloaded or late, at a price. Changes can be undone.</summary>
internal sealed class Draft
{
    private readonly Passage[][] _loads;
    private readonly Passage[] _times;
    private readonly List<DraftRoute> _routes = [];
    private readonly List<DraftRoute>[] _routesOfType;
    private readonly DraftRoute?[] _routeOf;
    private readonly int[] _positionOf;
    private readonly List<(DraftRoute Route, int Start, int Length)> _saved = [];
    private readonly List<int> _savedStops = [];

    public Draft(RebalancingProblem problem, Penalty overload, Penalty lateness)
    {
        (Problem, Overload, Lateness) = (problem, overload, lateness);
        _loads = [.. problem.Trucks.Select(truck => problem.Stations.Select(station => Passage.OfLoad(station.Surplus, truck.Capacity)).ToArray())];
        _times = [.. problem.Stations.Select(Passage.OfTime)];
        _routesOfType = [.. problem.Trucks.Select(_ => new List<DraftRoute>())];
        (_routeOf, _positionOf) = (new DraftRoute[problem.Size], new int[problem.Size]);
    }

    public RebalancingProblem Problem { get; }

    public Penalty Overload { get; }

    public Penalty Lateness { get; }

    /// <summary>Some may be empty.</summary>
    public ReadOnlySpan<DraftRoute> Routes => CollectionsMarshal.AsSpan(_routes);

    public Score Score { get; private set; }

    /// <summary>Null for a station that is on no route now.</summary>
    public DraftRoute? RouteOf(int station) => _routeOf[station];

    public int PositionOf(int station) => _positionOf[station];

    public double PenaltyOf(Score score) => (score.Overload * Overload.Price) + (score.Lateness * Lateness.Price);

    public double PriceOf(Score score) => score.Cost + PenaltyOf(score);

    /// <summary>A truck of this type that has no stops, if one is left.</summary>
    public DraftRoute? Spare(int type)
    {
        DraftRoute? spare = _routesOfType[type].FindLast(route => route.IsEmpty);
        if (spare is null && _routesOfType[type].Count < Problem.Trucks[type].Count)
        {
            spare = new DraftRoute(Problem, type, _loads[type], _times);
            _routesOfType[type].Add(spare);
            _routes.Add(spare);
        }

        return spare;
    }

    public void Insert(DraftRoute route, int position, int station)
    {
        Save(route);
        Score -= route.Score;
        route.Insert(position, station);
        Adopt(route, position);
    }

    public void Replace(DraftRoute route, ReadOnlySpan<int> stops)
    {
        Save(route);
        Rewrite(route, stops);
    }

    /// <summary>Notes that a station has been left out of its route's new stops.</summary>
    public void Release(int station) => _routeOf[station] = null;

    /// <summary>Makes the changes so far final.</summary>
    public void Keep()
    {
        _saved.Clear();
        _savedStops.Clear();
    }

    /// <summary>Returns to the last <see cref="Keep"/>.</summary>
    public void Undo()
    {
        foreach ((DraftRoute route, int start, int length) in _saved)
        {
            Rewrite(route, CollectionsMarshal.AsSpan(_savedStops).Slice(start, length));
        }

        Keep();
    }

    public RebalancingPlan ToPlan() =>
        RebalancingPlan.Of(Problem,
            _routes.Where(route => !route.IsEmpty).Select(route => TruckRoute.Through(Problem, route.Type, [.. route.Stops[1..^1]])));

    public bool HasChanged(DraftRoute route)
    {
        foreach ((DraftRoute saved, _, _) in _saved)
        {
            if (saved == route)
            {
                return true;
            }
        }

        return false;
    }

    private void Save(DraftRoute route)
    {
        if (!HasChanged(route))
        {
            _saved.Add((route, _savedStops.Count, route.Stops.Length));
            _savedStops.AddRange(route.Stops);
        }
    }

    private void Rewrite(DraftRoute route, ReadOnlySpan<int> stops)
    {
        Score -= route.Score;
        route.Replace(stops);
        Adopt(route, 1);
    }

    private void Adopt(DraftRoute route, int firstChanged)
    {
        Score += route.Score;
        ReadOnlySpan<int> stops = route.Stops;
        for (int position = firstChanged; position < stops.Length - 1; position++)
        {
            _positionOf[stops[position]] = position;
            if (_routeOf[stops[position]] != route)
            {
                _routeOf[stops[position]] = route;
            }
        }
    }
}
