namespace Dispatch.Planning.Timetables.Shifts;

/// <summary>A constraint between two nodes of a <see cref="ContractedNetwork"/>.</summary>
/// <param name="From">The first node.</param>
/// <param name="To">The second node.</param>
/// <param name="Lower">From 0 and below the period.</param>
/// <param name="Span">The most slack.</param>
/// <param name="Price">Of one unit of slack.</param>
internal readonly record struct Arc(int From, int To, int Lower, int Span, long Price)
{
    public ArcEnd SeenFrom(int node, int period) =>
        node == To ? new(From, (period - Lower) % period, IsIncoming: true, Span, Price) : new(To, Lower, IsIncoming: false, Span, Price);

    public int Slack(int[] times, int period) => Periodic.Wrap(Periodic.Wrap(times[To] - times[From], period) - Lower, period);
}

/// <summary>
/// An arc as one of its nodes sees it. With phase = own time − other's time + <paramref name="Offset"/>, the slack is the phase
/// if the arc is incoming, and its negation if not, modulo the period.
/// </summary>
internal readonly record struct ArcEnd(int Other, int Offset, bool IsIncoming, int Span, float Price)
{
    public int Phase(int ownTime, int otherTime, int period) =>
        Periodic.Wrap(Periodic.Wrap(ownTime - otherTime, period) + Offset - period, period);

    public int Slack(int ownTime, int otherTime, int period)
    {
        int phase = Phase(ownTime, otherTime, period);
        return IsIncoming ? phase : Periodic.Wrap(-phase, period);
    }

    /// <summary>Whether it bans at least half of the period, as runs and stops do and transfers and headways do not.</summary>
    public bool IsTight(int period) => 2 * Span < period;
}

/// <summary>All arcs between a node and one other.</summary>
/// <param name="Other">The other node.</param>
/// <param name="FirstLead">The first difference, other's time less own, that the tightest arc allows.</param>
/// <param name="Costs">The cost of that difference and of each later one that it allows; null if no arc is tight.</param>
internal readonly record struct Link(int Other, int FirstLead, float[]? Costs);
