using System.Runtime.CompilerServices;

namespace Dispatch.Sat.Search;

/// <summary>The partial assignment: the true literals in order, cut into decision levels, each with its reason.</summary>
internal sealed class Trail
{
    private readonly List<(int Literals, int Reasons)> _levelStarts = [];
    private Literal[] _literals = [];
    private Literal[] _storedReasons = new Literal[64];
    private int _storedLength;

    /// <summary>By literal code: 1 for true, -1 for false, 0 for unassigned.</summary>
    public sbyte[] Values { get; private set; } = [];

    public int[] Levels { get; private set; } = [];

    public Reason[] Reasons { get; private set; } = [];

    public int Count { get; private set; }

    /// <summary>How many literals unit propagation has dealt with.</summary>
    public int Propagated { get; set; }

    public int Level { get; private set; }

    public ReadOnlySpan<Literal> Literals => _literals.AsSpan(0, Count);

    public void Grow(int capacity)
    {
        Values = Values.Resized(2 * capacity);
        Levels = Levels.Resized(capacity);
        Reasons = Reasons.Resized(capacity);
        _literals = _literals.Resized(capacity);
    }

    /// <summary>Unassigns everything but the constant.</summary>
    public void Reset()
    {
        Unassign(0);
        _levelStarts.Clear();
        (Level, _storedLength) = (0, 0);
        Assign(Literal.True, Reason.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(Literal literal, Reason reason)
    {
        sbyte[] values = Values;
        values[literal.Code] = 1;
        values[literal.Code ^ 1] = -1;
        Levels[literal.Variable] = Level;
        Reasons[literal.Variable] = reason;
        _literals[Count++] = literal;
    }

    public void OpenLevel()
    {
        _levelStarts.Add((Count, _storedLength));
        Level++;
    }

    /// <summary>How many literals are assigned at <paramref name="level"/> and below.</summary>
    public int LengthAt(int level) => level < Level ? _levelStarts[level].Literals : Count;

    /// <summary>Undoes the levels above <paramref name="level"/>, of which there is at least one.</summary>
    public void Backtrack(int level)
    {
        (int length, _storedLength) = _levelStarts[level];
        _levelStarts.RemoveRange(level, Level - level);
        Level = level;
        Unassign(length);
    }

    /// <summary>Keeps a propagator's reason until its level is undone: its length, then the negations of its literals.</summary>
    public Reason StoreReason(ReadOnlySpan<Literal> reason)
    {
        if (Level == 0)
        {
            return Reason.None;
        }

        if (_storedLength + reason.Length + 1 > _storedReasons.Length)
        {
            _storedReasons = _storedReasons.Resized(2 * (_storedLength + reason.Length + 1));
        }

        int offset = _storedLength;
        _storedReasons[_storedLength++] = new Literal(reason.Length);
        foreach (Literal literal in reason)
        {
            _storedReasons[_storedLength++] = !literal;
        }

        return Reason.Stored(offset);
    }

    public ReadOnlySpan<Literal> StoredReason(Reason reason) => _storedReasons.AsSpan(reason.Offset + 1, _storedReasons[reason.Offset].Code);

    private void Unassign(int length)
    {
        sbyte[] values = Values;
        foreach (Literal literal in Literals[length..])
        {
            values[literal.Code] = values[literal.Code ^ 1] = 0;
        }

        Count = length;
        Propagated = Math.Min(Propagated, length);
    }
}
