namespace Dispatch.Planning.Timetables.Solving;

/// <summary>Constraints that cannot all hold, given the fixed times and the flows.</summary>
/// <param name="Constraints">In the order of the network.</param>
/// <param name="IsMinimal">Whether the rest can hold without any one of them. It is false only if time ran out.</param>
internal sealed record Conflict(IReadOnlyList<Constraint> Constraints, bool IsMinimal);

/// <summary>How a search ended: with a timetable, with a conflict if there is none, or with neither if time ran out.</summary>
internal sealed record TimetableAnswer(PlanStatus Status, Timetable? Timetable = null, Conflict? Conflict = null);
