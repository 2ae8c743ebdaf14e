namespace Dispatch.Planning.Timetables.Encodings;

/// <summary>How constraints become clauses. Both have the same models.</summary>
internal enum EncodingStyle
{
    /// <summary>Constraints between the same events are intersected first, which can save clauses.</summary>
    Advanced,

    /// <summary>Each constraint on its own.</summary>
    Base,
}
