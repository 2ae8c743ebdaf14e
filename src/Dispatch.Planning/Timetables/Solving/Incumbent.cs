namespace Dispatch.Planning.Timetables.Solving;

/// <summary>The cheapest valid timetable that has been offered, and the first of equals. Threads may share it.</summary>
internal sealed class Incumbent(CostModel costs, Timetable first)
{
    private readonly Lock _lock = new();

    public Timetable Timetable { get; private set; } = first;

    public long Cost { get; private set; } = costs.CostOf(first)
        ?? throw new ArgumentException("The first timetable is not valid.", nameof(first));

    public void Offer(Timetable timetable)
    {
        long? cost = costs.CostOf(timetable);
        lock (_lock)
        {
            if (cost < Cost)
            {
                (Timetable, Cost) = (timetable, cost.Value);
            }
        }
    }
}
