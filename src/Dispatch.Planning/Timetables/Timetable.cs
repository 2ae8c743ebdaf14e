namespace Dispatch.Planning.Timetables;

/// <summary>
/// A time for each event by its index, or null where the event does not take place. All else follows from the times: which
/// paths are taken, which optional constraints are kept, and how far bounds are relaxed.
/// </summary>
internal sealed class Timetable(IReadOnlyList<int?> times)
{
    public IReadOnlyList<int?> Times => times;

    public int? this[int index] => times[index];
}
