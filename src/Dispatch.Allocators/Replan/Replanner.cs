using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

/// <summary>Decides requests on one fleet: seats them, improves the plans, and commits the outcome in one go.</summary>
internal sealed class Replanner
{
    /// <summary>A request that would be rejected is worth this many times the usual effort.</summary>
    private const int RoomFactor = 4;

    private readonly Dispatcher _dispatcher;
    private readonly long _evaluations;
    private readonly Effort _effort = new();
    private readonly FleetDraft _draft;
    private readonly Seating _seating;
    private readonly Improver _improver;
    private readonly List<Request> _unseated = [];
    private int _roomsMade;

    public Replanner(Dispatcher dispatcher, ReplanSettings settings)
    {
        (_dispatcher, _evaluations) = (dispatcher, settings.Evaluations);
        _draft = new FleetDraft(dispatcher, settings.Prices, _effort);
        PlacementSearch search = new(dispatcher, _draft, settings.Prices, _effort);
        _seating = new Seating(dispatcher, _draft, search, _effort);
        _improver = new Improver(dispatcher, _draft, search, _seating, settings.Prices, _effort);
    }

    public Dictionary<string, double> Statistics => new()
    {
        ["evaluations"] = _effort.Spent,
        ["moves"] = _improver.Moves,
        ["reorderings"] = _improver.Reorderings,
        ["seated_by_moving_others"] = _roomsMade,
    };

    public void Decide(ReadOnlySpan<Request> requests)
    {
        _unseated.Clear();
        foreach (Request request in requests)
        {
            if (!TrySeat(request))
            {
                _unseated.Add(request);
            }
        }

        _effort.Allow(_evaluations * requests.Length);
        _improver.Run();

        // Better plans may have room for those that found none.
        bool hasChanged = _draft.Mark.Changes > 0;
        foreach (Request request in _unseated)
        {
            if (!hasChanged || !TrySeat(request))
            {
                _dispatcher.Reject(request, RejectionReason.NoFeasibleTaxi);
            }
        }

        _draft.Commit();
    }

    private bool TrySeat(Request request)
    {
        int changes = _draft.Mark.Changes;
        _effort.Allow(_evaluations * RoomFactor);
        bool isSeated = _seating.TrySeat(request);
        _roomsMade += _draft.Mark.Changes > changes + 1 ? 1 : 0;
        return isSeated;
    }
}
