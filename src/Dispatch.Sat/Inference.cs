using Dispatch.Sat.Search;

namespace Dispatch.Sat;

/// <summary>What a propagator sees of the search, and how it reports. A reason is a set of literals that are true now.</summary>
internal sealed class Inference(Trail trail, List<Literal> conflict)
{
    /// <summary>The true literals in the order of assignment. Keep an index into it to see only what is new.</summary>
    public ReadOnlySpan<Literal> Trail => trail.Literals;

    /// <summary>Whether this round of propagation has met a conflict. Later reports are then ignored.</summary>
    public bool HasFailed { get; internal set; }

    public bool IsTrue(Literal literal) => trail.Values[literal.Code] > 0;

    public bool IsFalse(Literal literal) => trail.Values[literal.Code] < 0;

    public bool IsUnassigned(Literal literal) => trail.Values[literal.Code] == 0;

    /// <summary>Makes a literal true because of <paramref name="reason"/>. Returns false on a conflict.</summary>
    public bool Imply(Literal literal, params ReadOnlySpan<Literal> reason)
    {
        if (IsFalse(literal) && !HasFailed)
        {
            Fail(reason);
            conflict.Add(literal);
        }
        else if (IsUnassigned(literal) && !HasFailed)
        {
            trail.Assign(literal, trail.StoreReason(reason));
        }

        return !HasFailed;
    }

    /// <summary>Reports that the literals of <paramref name="reason"/> cannot all be true. The fewer they are, the more is learned.</summary>
    public void Fail(params ReadOnlySpan<Literal> reason)
    {
        if (HasFailed)
        {
            return;
        }

        HasFailed = true;
        conflict.Clear();
        foreach (Literal literal in reason)
        {
            conflict.Add(!literal);
        }
    }
}
