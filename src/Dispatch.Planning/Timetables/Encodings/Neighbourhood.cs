namespace Dispatch.Planning.Timetables.Encodings;

/// <summary>The timetables that differ from one only in some events. A flow's events are all free or none.</summary>
internal sealed record Neighbourhood(Timetable Around, IReadOnlySet<int> FreeEvents);
