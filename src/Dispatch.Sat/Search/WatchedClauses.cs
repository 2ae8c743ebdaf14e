using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dispatch.Sat.Search;

/// <summary>Unit propagation with two watched literals. Binary clauses live in the watch lists alone.</summary>
internal sealed class WatchedClauses(Trail trail, ClauseArena arena)
{
    private const int BinaryClause = -1;

    private WatchList[] _lists = [];

    /// <summary>The literals propagated so far.</summary>
    public long Propagations { get; private set; }

    /// <summary>The stored clause that the last conflict falsified; negative if that was a binary one.</summary>
    public int ConflictClause { get; private set; }

    public void Grow(int capacity) => _lists = _lists.Resized(2 * capacity);

    public void Reset(int variableCount)
    {
        foreach (ref WatchList list in _lists.AsSpan(0, 2 * (variableCount + 1)))
        {
            list.Count = 0;
        }

        (arena.End, Propagations) = (0, 0);
    }

    /// <summary>Stores a clause of two or more literals and watches the first two. Returns the reason that it gives the first.</summary>
    public Reason Add(ReadOnlySpan<Literal> literals, int glue, int life)
    {
        (Literal first, Literal second) = (literals[0], literals[1]);
        int clause = literals.Length == 2 ? BinaryClause : arena.Add(literals, glue, life);
        _lists[first.Code].Add(new Watch(second.Code, clause));
        _lists[second.Code].Add(new Watch(first.Code, clause));
        return clause == BinaryClause ? Reason.Binary(second) : new Reason(clause);
    }

    /// <summary>Stops a literal from watching the clauses from offset <paramref name="first"/> on.</summary>
    public void Unwatch(Literal literal, int first)
    {
        ref WatchList list = ref _lists[literal.Code];
        int kept = 0;
        foreach (Watch watch in list.Items.AsSpan(0, list.Count))
        {
            if (watch.Clause < first)
            {
                list.Items![kept++] = watch;
            }
        }

        list.Count = kept;
    }

    /// <summary>Propagates to a fixed point. On a conflict it returns false, with the false clause in <paramref name="conflict"/>.</summary>
    public bool Propagate(List<Literal> conflict)
    {
        while (trail.Propagated < trail.Count)
        {
            Literal falsified = !trail.Literals[trail.Propagated++];
            Propagations++;
            if (_lists[falsified.Code].Count > 0 && !VisitWatches(falsified.Code, out Watch failed))
            {
                ConflictClause = failed.Clause;
                conflict.Clear();
                conflict.AddRange(failed.Clause == BinaryClause ? [falsified, new Literal(failed.Blocker)] : arena[failed.Clause]);
                return false;
            }
        }

        return true;
    }

    // The solver spends most of its time here, so bounds are not checked: every stored code is below the tables' length, and
    // every offset is that of a clause. A clause's first two literals are its watches, and a literal that it implies is first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool VisitWatches(int falsified, out Watch failed)
    {
        ref sbyte values = ref MemoryMarshal.GetArrayDataReference(trail.Values);
        ref int words = ref MemoryMarshal.GetArrayDataReference(arena.Words);
        ref WatchList list = ref _lists[falsified];
        ref Watch watches = ref MemoryMarshal.GetArrayDataReference(list.Items!);
        nint count = list.Count, kept = 0;
        for (nint next = 0; next < count;)
        {
            Watch watch = Unsafe.Add(ref watches, kept++) = Unsafe.Add(ref watches, next++);
            int value = Unsafe.Add(ref values, (uint)watch.Blocker);
            if (value > 0)
            {
                continue;
            }

            int implied = watch.Blocker;
            if (watch.Clause != BinaryClause)
            {
                ref int header = ref Unsafe.Add(ref words, (uint)watch.Clause);
                ref int literals = ref Unsafe.Add(ref header, ClauseArena.HeaderLength);
                implied = literals ^ Unsafe.Add(ref literals, 1) ^ falsified;
                value = Unsafe.Add(ref values, (uint)implied);
                if (value > 0)
                {
                    Unsafe.Add(ref watches, kept - 1) = new Watch(implied, watch.Clause);
                    continue;
                }

                literals = implied;
                nint place = FindUnfalsified(ref header, ref values);
                if (place > 0)
                {
                    int replacement = Unsafe.Add(ref literals, 1) = Unsafe.Add(ref literals, place);
                    Unsafe.Add(ref literals, place) = falsified;
                    _lists[replacement].Add(new Watch(implied, watch.Clause));
                    kept--;
                    continue;
                }

                Unsafe.Add(ref literals, 1) = falsified;
            }

            if (value < 0)
            {
                while (next < count)
                {
                    Unsafe.Add(ref watches, kept++) = Unsafe.Add(ref watches, next++);
                }

                (list.Count, failed) = ((int)kept, watch);
                return false;
            }

            trail.Assign(new Literal(implied), watch.Clause == BinaryClause ? Reason.Binary(new Literal(falsified)) : new Reason(watch.Clause));
        }

        (list.Count, failed) = ((int)kept, default);
        return true;
    }

    /// <summary>The place of an unwatched literal that is not false, or 0. It resumes where it last ended, which keeps long clauses linear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint FindUnfalsified(ref int header, ref sbyte values)
    {
        ref int literals = ref Unsafe.Add(ref header, ClauseArena.HeaderLength);
        ref int resume = ref Unsafe.Add(ref header, ClauseArena.SearchPositionWord);
        nint length = header, start = resume;
        for (nint place = start; place < length; place++)
        {
            if (Unsafe.Add(ref values, (uint)Unsafe.Add(ref literals, place)) >= 0)
            {
                resume = (int)place;
                return place;
            }
        }

        for (nint place = 2; place < start; place++)
        {
            if (Unsafe.Add(ref values, (uint)Unsafe.Add(ref literals, place)) >= 0)
            {
                resume = (int)place;
                return place;
            }
        }

        return 0;
    }

    /// <summary>A clause, and one of its other literals: while that is true, the clause need not be fetched.</summary>
    private readonly record struct Watch(int Blocker, int Clause);

    private struct WatchList
    {
        public Watch[]? Items;
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Watch watch)
        {
            if (Items is null || Count == Items.Length)
            {
                Array.Resize(ref Items, Math.Max(4, 2 * Count));
            }

            Items[Count++] = watch;
        }
    }
}
