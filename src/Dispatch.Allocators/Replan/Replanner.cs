using Dispatch.Model;

namespace Dispatch.Allocators.Replan;

/// <summary>Decides requests on one fleet: seats them, improves the plans, and commits the outcome in one go.</summary>
internal sealed class Replanner
{
    /// <summary>A request that would be rejected is worth this many times the usual effort.</summary>
    private const int RoomFactor = 4;

    private readonly long _evaluations;
    private readonly Effort _effort = new();
    private readonly FleetDraft _draft;
    private readonly Admission _admission;
    private readonly Improver _improver;
    private readonly List<Request> _unseated = [];

    public Replanner(Dispatcher dispatcher, ReplanSettings settings)
    {
        _evaluations = settings.Evaluations;
        _draft = new FleetDraft(dispatcher, settings.Prices, _effort);
        PlacementSearch search = new(dispatcher, _draft, settings.Prices, _effort);
        Seating seating = new(dispatcher, _draft, search, _effort);
        _admission = new Admission(dispatcher, _draft, search, seating);
        _improver = new Improver(dispatcher, _draft, search, seating, settings.Prices, _effort);
    }

    public Dictionary<string, double> Statistics => new()
    {
        ["evaluations"] = _effort.Spent,
        ["moves"] = _improver.Moves,
        ["reorderings"] = _improver.Reorderings,
        ["seated_by_moving_others"] = _admission.RoomsMade,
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
                _admission.Reject(request);
            }
        }

        _draft.Commit();
        _admission.ReportShortages();
    }

    private bool TrySeat(Request request)
    {
        _effort.Allow(_evaluations * RoomFactor);
        return _admission.TrySeat(request);
    }
}
