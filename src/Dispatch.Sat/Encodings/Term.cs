namespace Dispatch.Sat.Encodings;

/// <summary>A part of a sum: <paramref name="Weight"/>, 0 or more, counts when <paramref name="Literal"/> is true.</summary>
internal readonly record struct Term(long Weight, Literal Literal);
