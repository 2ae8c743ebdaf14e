namespace Dispatch.Sat.Search;

/// <summary>Forgets the learned clauses that are of least use, and the clauses that facts have satisfied.</summary>
internal sealed class ClauseReducer(Trail trail, ClauseArena arena, WatchedClauses watches)
{
    private const int CoreGlue = 2;
    private const int MiddleGlue = 6;
    private const int FirstInterval = 1500;
    private const int Forgotten = 3;

    private readonly List<(long Rank, int Clause)> _candidates = [];
    private readonly HashSet<Literal> _watchers = [];
    private long _dueAt = FirstInterval;
    private int _reductions;
    private int _factsSwept;
    private long _propagationsSwept;

    /// <summary>How many reductions a clause of this glue survives after it is learned or used.</summary>
    public static int LifeFor(int glue) => glue <= MiddleGlue ? 2 : 1;

    public bool IsDue(long conflicts) => conflicts >= _dueAt;

    public void Reset() => (_dueAt, _reductions, _factsSwept, _propagationsSwept) = (FirstInterval, 0, 0, 0);

    /// <summary>Call it at level 0 with everything propagated, when no clause is a reason that matters.</summary>
    public void Reduce(long conflicts)
    {
        _dueAt = conflicts + FirstInterval + (long)(300 * Math.Sqrt(++_reductions));
        int first = ForgetWorst();

        // A sweep of the given clauses costs their size, so it waits until the search has done as much work.
        if (trail.Count > _factsSwept && watches.Propagations - _propagationsSwept > arena.End)
        {
            (first, _factsSwept, _propagationsSwept) = (0, trail.Count, watches.Propagations);
        }

        Compact(first);
    }

    /// <summary>Marks three quarters of the unused learned clauses, and returns the offset of the first.</summary>
    private int ForgetWorst()
    {
        _candidates.Clear();
        for (int clause = 0; clause < arena.End; clause = arena.After(clause))
        {
            (int glue, int life) = (arena.GlueOf(clause), arena.LifeOf(clause));
            if (life > 0)
            {
                arena.Rate(clause, glue, life - 1);
            }
            else if (glue > CoreGlue)
            {
                _candidates.Add((-(((long)glue << 32) + arena[clause].Length), clause));
            }
        }

        _candidates.Sort();
        int first = arena.End;
        foreach ((_, int clause) in _candidates.Take(_candidates.Count * 3 / 4))
        {
            arena.Rate(clause, 0, Forgotten);
            first = Math.Min(first, clause);
        }

        return first;
    }

    private void Compact(int first)
    {
        int end = arena.End;
        _watchers.Clear();
        for (int clause = first; clause < end; clause = arena.After(clause))
        {
            foreach (Literal watcher in arena[clause][..2])
            {
                if (_watchers.Add(watcher))
                {
                    watches.Unwatch(watcher, first);
                }
            }
        }

        arena.End = first;
        for (int clause = first, next; clause < end; clause = next)
        {
            next = arena.After(clause);
            if (arena.LifeOf(clause) != Forgotten && WithoutFacts(arena[clause]) is { IsEmpty: false } open)
            {
                watches.Add(open, arena.GlueOf(clause), arena.LifeOf(clause));
            }
        }
    }

    /// <summary>The unassigned literals of a clause, which are at least two; none if it is satisfied.</summary>
    private Span<Literal> WithoutFacts(Span<Literal> literals)
    {
        int kept = 0;
        foreach (Literal literal in literals)
        {
            if (trail.Values[literal.Code] > 0)
            {
                return [];
            }

            if (trail.Values[literal.Code] == 0)
            {
                literals[kept++] = literal;
            }
        }

        return literals[..kept];
    }
}
