using System.Runtime.InteropServices;

namespace Dispatch.Sat.Search;

/// <summary>Turns a conflict into a clause at the first unique implication point, less the literals that its others imply.</summary>
internal sealed class ConflictAnalyzer(Trail trail, ClauseArena arena, VariableOrder order)
{
    private const int DeepestMinimisation = 200;

    private readonly List<Literal> _learned = [];
    private readonly List<int> _marked = [];
    private readonly Literal[] _binaryReasons = new Literal[DeepestMinimisation + 1];
    private Mark[] _marks = [];
    private long[] _levelStamps = [];
    private long _stamp;

    private enum Mark : byte
    {
        None,
        Seen,
        Needed,
    }

    /// <summary>The levels that hold assumptions. They count as one in a clause's glue.</summary>
    public int AssumptionLevels { get; set; }

    public void Grow(int capacity) => _marks = _marks.Resized(capacity);

    /// <summary>
    /// Learns from a false clause that has a literal at the present level. The result's first literal is the one to assert,
    /// and its second has the level to return to.
    /// </summary>
    public ReadOnlySpan<Literal> Analyze(ReadOnlySpan<Literal> conflict, out int glue)
    {
        ResolveToFirstImplicationPoint(conflict);
        Span<Literal> learned = CollectionsMarshal.AsSpan(_learned);
        GlueOf(learned);
        int kept = 1;
        foreach (Literal literal in learned[1..])
        {
            if (!IsImplied(literal.Variable, 0))
            {
                learned[kept] = literal;
                if (trail.Levels[literal.Variable] > trail.Levels[learned[1].Variable])
                {
                    (learned[1], learned[kept]) = (literal, learned[1]);
                }

                kept++;
            }
        }

        ClearMarks();
        glue = GlueOf(learned[..kept]);
        return learned[..kept];
    }

    /// <summary>Lists the assumptions that made the assumption <paramref name="failed"/> false, and that one.</summary>
    public void FindCore(Literal failed, List<Literal> core)
    {
        core.Add(failed);
        SetMark(failed.Variable, Mark.Seen);
        for (int i = trail.Count - 1; i >= trail.LengthAt(0); i--)
        {
            Literal literal = trail.Literals[i];
            if (_marks[literal.Variable] == Mark.None)
            {
                continue;
            }

            if (trail.Reasons[literal.Variable] == Reason.None)
            {
                core.Add(literal);
                continue;
            }

            foreach (Literal cause in CausesOf(literal.Variable, 0))
            {
                SetMark(cause.Variable, Mark.Seen);
            }
        }

        ClearMarks();
    }

    /// <summary>Notes that a stored clause took part in a conflict, which prolongs a learned one's life and may lower its glue.</summary>
    public void Refresh(int clause)
    {
        int glue = arena.GlueOf(clause);
        if (glue > 2)
        {
            glue = Math.Min(glue, GlueOf(arena[clause]));
            arena.Rate(clause, glue, ClauseReducer.LifeFor(glue));
        }
    }

    private void ResolveToFirstImplicationPoint(ReadOnlySpan<Literal> causes)
    {
        _learned.Clear();
        _learned.Add(default);
        ReadOnlySpan<Literal> assigned = trail.Literals;
        (int[] levels, Mark[] marks) = (trail.Levels, _marks);
        for (int open = 0, index = assigned.Length; ;)
        {
            foreach (Literal cause in causes)
            {
                int variable = cause.Variable;
                if (marks[variable] == Mark.None && levels[variable] > 0)
                {
                    SetMark(variable, Mark.Seen);
                    order.Bump(variable);
                    if (levels[variable] == trail.Level)
                    {
                        open++;
                    }
                    else
                    {
                        _learned.Add(cause);
                    }
                }
            }

            do
            {
                index--;
            }
            while (marks[assigned[index].Variable] == Mark.None);

            if (--open == 0)
            {
                _learned[0] = !assigned[index];
                return;
            }

            if (trail.Reasons[assigned[index].Variable] is { IsClause: true } reason)
            {
                Refresh(reason.Bits);
            }

            causes = CausesOf(assigned[index].Variable, 0);
        }
    }

    /// <summary>Whether the learned clause's other literals imply this one. Only levels that the last glue count stamped can help.</summary>
    private bool IsImplied(int variable, int depth)
    {
        if (trail.Reasons[variable] == Reason.None || depth == DeepestMinimisation)
        {
            return false;
        }

        foreach (Literal cause in CausesOf(variable, depth))
        {
            int level = trail.Levels[cause.Variable];
            Mark mark = _marks[cause.Variable];
            if (level == 0 || mark == Mark.Seen)
            {
                continue;
            }

            if (mark == Mark.Needed || _levelStamps[level] != _stamp)
            {
                return false;
            }

            bool isImplied = IsImplied(cause.Variable, depth + 1);
            SetMark(cause.Variable, isImplied ? Mark.Seen : Mark.Needed);
            if (!isImplied)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The false literals that forced a variable. Each depth of recursion has its own slot for a binary reason.</summary>
    private ReadOnlySpan<Literal> CausesOf(int variable, int depth)
    {
        Reason reason = trail.Reasons[variable];
        if (reason.IsBinary)
        {
            _binaryReasons[depth] = reason.Other;
            return _binaryReasons.AsSpan(depth, 1);
        }

        return reason.IsClause ? arena[reason.Bits][1..] : trail.StoredReason(reason);
    }

    private int GlueOf(ReadOnlySpan<Literal> literals)
    {
        if (_levelStamps.Length <= trail.Level)
        {
            _levelStamps = _levelStamps.Resized(2 * (trail.Level + 1));
        }

        (long[] stamps, int[] levels, long stamp) = (_levelStamps, trail.Levels, ++_stamp);
        int glue = 0, assumed = 0;
        foreach (Literal literal in literals)
        {
            int level = levels[literal.Variable];
            if (stamps[level] != stamp && level > 0)
            {
                stamps[level] = stamp;
                (glue, assumed) = level > AssumptionLevels ? (glue + 1, assumed) : (glue, 1);
            }
        }

        return Math.Max(1, glue + assumed);
    }

    private void SetMark(int variable, Mark mark)
    {
        _marks[variable] = mark;
        _marked.Add(variable);
    }

    private void ClearMarks()
    {
        foreach (int variable in _marked)
        {
            _marks[variable] = Mark.None;
        }

        _marked.Clear();
    }
}
