namespace Dispatch.Sat.Search;

/// <summary>Why a literal is true, packed in one integer: a decision, a stored clause, a binary clause or a propagator's reason.</summary>
internal readonly record struct Reason(int Bits)
{
    public static Reason None => new(-1);

    public bool IsClause => Bits >= 0;

    public bool IsBinary => Bits < 0 && (Bits & 1) == 0;

    /// <summary>The false literal of a binary clause.</summary>
    public Literal Other => new((-2 - Bits) >> 1);

    /// <summary>Where the trail keeps a propagator's reason.</summary>
    public int Offset => (-3 - Bits) >> 1;

    public static Reason Binary(Literal other) => new(-2 - (other.Code << 1));

    public static Reason Stored(int offset) => new(-3 - (offset << 1));
}
