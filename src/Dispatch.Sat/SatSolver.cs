using System.Runtime.InteropServices;
using Dispatch.Sat.Search;

namespace Dispatch.Sat;

/// <summary>
/// An incremental CDCL solver with assumptions and propagators. Add clauses and solve, as often as needed: what it has
/// learned stays. The same calls give the same results. An instance serves one thread.
/// </summary>
internal sealed class SatSolver : IClauseSink
{
    private readonly Trail _trail = new();
    private readonly VariableOrder _order = new();
    private readonly Phases _phases = new();
    private readonly RestartPolicy _restarts = new();
    private readonly WatchedClauses _clauses;
    private readonly ConflictAnalyzer _analyzer;
    private readonly ClauseReducer _reducer;
    private readonly Inference _inference;
    private readonly List<IPropagator> _propagators = [];
    private readonly List<Literal> _conflict = [];
    private readonly List<Literal> _core = [];
    private Literal[] _scratch = new Literal[16];
    private sbyte[] _model = [];
    private int _capacity;
    private bool _isRefuted;

    public SatSolver()
    {
        var arena = new ClauseArena();
        _clauses = new WatchedClauses(_trail, arena);
        _analyzer = new ConflictAnalyzer(_trail, arena, _order);
        _reducer = new ClauseReducer(_trail, arena, _clauses);
        _inference = new Inference(_trail, _conflict);
        Grow(64);
        Reset();
    }

    public int VariableCount { get; private set; }

    public long ClauseCount { get; private set; }

    /// <summary>The conflicts of all searches since the last reset.</summary>
    public long Conflicts { get; private set; }

    public long Decisions { get; private set; }

    public long Propagations => _clauses.Propagations;

    /// <summary>Asked for each decision before the solver's own order.</summary>
    public IBrancher? Brancher { get; set; }

    /// <summary>After <see cref="SatResult.Unsatisfiable"/>: assumptions that cannot hold together; none if the clauses alone cannot.</summary>
    public IReadOnlyList<Literal> Core => _core;

    /// <summary>Forgets every variable, clause and propagator but keeps the memory, in time linear in the variables.</summary>
    public void Reset()
    {
        _trail.Reset();
        _clauses.Reset(VariableCount);
        _order.Reset();
        _restarts.Reset();
        _reducer.Reset();
        _propagators.Clear();
        (VariableCount, ClauseCount, Conflicts, Decisions, Brancher, _isRefuted) = (0, 0, 0, 0, null, false);
    }

    public Literal NewVariable()
    {
        if (++VariableCount == _capacity)
        {
            Grow(2 * _capacity);
        }

        _order.AddVariable(VariableCount);
        _phases.AddVariable(VariableCount);
        return Literal.FromDimacs(VariableCount);
    }

    /// <summary>Adds a clause between searches, never from a propagator.</summary>
    public void AddClause(params ReadOnlySpan<Literal> clause)
    {
        if (clause.Contains(Literal.True))
        {
            return;
        }

        ClauseCount++;
        if (!TrySimplify(clause, out ReadOnlySpan<Literal> open))
        {
            return;
        }

        if (open.Length > 1)
        {
            _clauses.Add(open, glue: 0, life: 0);
        }
        else if (open is [var unit])
        {
            _trail.Assign(unit, Reason.None);
        }
        else
        {
            _isRefuted = true;
        }
    }

    /// <summary>Adds a constraint. Between searches it may tighten but never loosen, since clauses are learned from it.</summary>
    public void AddPropagator(IPropagator propagator) => _propagators.Add(propagator);

    /// <summary>Makes the next decision on this variable try the literal. At first, variables are tried false.</summary>
    public void SetPhase(Literal literal) => _phases.Set(literal);

    /// <summary>Whether a literal is true in the latest model found. That model outlasts later clauses and failed searches.</summary>
    public bool ValueOf(Literal literal) => _model[literal.Code] > 0;

    /// <summary>Whether a literal is known to be true in every model. Ask between searches.</summary>
    public bool IsFact(Literal literal) => _trail.Values[literal.Code] > 0;

    /// <summary>Searches for a model in which the assumptions are true.</summary>
    /// <param name="assumptions">Literals that hold for this search only.</param>
    /// <param name="conflictBudget">How many conflicts this search may spend.</param>
    /// <param name="cancellation">Ends the search with <see cref="SatResult.Unknown"/>; nothing is thrown.</param>
    public SatResult Solve(ReadOnlySpan<Literal> assumptions = default, long conflictBudget = long.MaxValue, CancellationToken cancellation = default)
    {
        _core.Clear();
        _phases.RenewTarget();
        _analyzer.AssumptionLevels = assumptions.Length;
        SatResult result = Search(assumptions, Conflicts + Math.Min(conflictBudget, long.MaxValue - Conflicts), cancellation);
        if (result == SatResult.Satisfiable)
        {
            _trail.Values.AsSpan(0, 2 * (VariableCount + 1)).CopyTo(_model);
        }

        Backtrack(0);
        return result;
    }

    private SatResult Search(ReadOnlySpan<Literal> assumptions, long lastConflict, CancellationToken cancellation)
    {
        while (!_isRefuted)
        {
            if (!Propagate())
            {
                Learn();
            }
            else if (Conflicts >= lastConflict || cancellation.IsCancellationRequested)
            {
                return SatResult.Unknown;
            }
            else if (_reducer.IsDue(Conflicts))
            {
                ReduceAtRoot();
            }
            else if (_restarts.IsDue)
            {
                _restarts.CountRestart();
                _phases.RenewTarget();
                Backtrack(assumptions.Length);
            }
            else if (_trail.Level < assumptions.Length)
            {
                if (!TryAssume(assumptions[_trail.Level]))
                {
                    return SatResult.Unsatisfiable;
                }
            }
            else if (!TryDecide())
            {
                return SatResult.Satisfiable;
            }
        }

        return SatResult.Unsatisfiable;
    }

    /// <summary>Runs the clauses and the propagators to a common fixed point; false on a conflict.</summary>
    private bool Propagate()
    {
        _inference.HasFailed = false;
        for (int next = 0; _clauses.Propagate(_conflict);)
        {
            if (next == _propagators.Count)
            {
                return true;
            }

            _propagators[next].Propagate(_inference);
            if (_inference.HasFailed)
            {
                return false;
            }

            next = _trail.Propagated < _trail.Count ? 0 : next + 1;
        }

        if (_clauses.ConflictClause >= 0)
        {
            _analyzer.Refresh(_clauses.ConflictClause);
        }

        return false;
    }

    private void Learn()
    {
        Conflicts++;

        // A propagator may notice a conflict some levels after it arose.
        int level = 0;
        foreach (Literal literal in _conflict)
        {
            level = Math.Max(level, _trail.Levels[literal.Variable]);
        }

        Backtrack(level);
        if (level == 0)
        {
            _isRefuted = true;
            return;
        }

        if (_restarts.IsStable)
        {
            _phases.OfferTarget(_trail.Literals[.._trail.LengthAt(level - 1)]);
        }

        ReadOnlySpan<Literal> learned = _analyzer.Analyze(CollectionsMarshal.AsSpan(_conflict), out int glue);
        Backtrack(learned.Length == 1 ? 0 : _trail.Levels[learned[1].Variable]);
        _trail.Assign(learned[0], learned.Length == 1 ? Reason.None : _clauses.Add(learned, glue, ClauseReducer.LifeFor(glue)));
        _restarts.CountConflict(glue);
        _order.Decay(_restarts.ActivityDecay);
    }

    private void ReduceAtRoot()
    {
        if (_trail.Level > 0)
        {
            Backtrack(0);
        }
        else
        {
            _reducer.Reduce(Conflicts);
        }
    }

    private bool TryAssume(Literal assumption)
    {
        RequireKnown(assumption);
        if (_inference.IsFalse(assumption))
        {
            _analyzer.FindCore(assumption, _core);
            return false;
        }

        _trail.OpenLevel();
        if (_inference.IsUnassigned(assumption))
        {
            _trail.Assign(assumption, Reason.None);
        }

        return true;
    }

    private bool TryDecide()
    {
        if (_trail.Count > VariableCount)
        {
            return false;
        }

        Literal decision = Brancher?.Choose(_inference) ?? Literal.False;
        if (!_inference.IsUnassigned(decision))
        {
            decision = _phases.Choose(_order.TakeUnassigned(_trail.Values), _restarts.IsStable);
        }

        Decisions++;
        _trail.OpenLevel();
        _trail.Assign(decision, Reason.None);
        return true;
    }

    private void Backtrack(int level)
    {
        if (level >= _trail.Level)
        {
            return;
        }

        int length = _trail.LengthAt(level);
        foreach (IPropagator propagator in _propagators)
        {
            propagator.Backtrack(_inference, length);
        }

        foreach (Literal literal in _trail.Literals[length..])
        {
            _phases.Save(literal);
            _order.Restore(literal.Variable);
        }

        _trail.Backtrack(level);
    }

    /// <summary>Drops false and repeated literals. Returns false if the clause holds whatever is decided.</summary>
    private bool TrySimplify(ReadOnlySpan<Literal> clause, out ReadOnlySpan<Literal> open)
    {
        if (_scratch.Length < clause.Length)
        {
            _scratch = new Literal[2 * clause.Length];
        }

        // Literals are marked by a passing value in the trail's table, which finds repeats and opposites without a sort.
        sbyte[] values = _trail.Values;
        int count = 0;
        bool isSatisfied = false;
        foreach (Literal literal in clause)
        {
            RequireKnown(literal);
            isSatisfied |= values[literal.Code] > 0;
            if (values[literal.Code] == 0)
            {
                (values[literal.Code], values[literal.Code ^ 1]) = (-1, 1);
                _scratch[count++] = literal;
            }
        }

        open = _scratch.AsSpan(0, count);
        foreach (Literal literal in open)
        {
            values[literal.Code] = values[literal.Code ^ 1] = 0;
        }

        return !isSatisfied;
    }

    private void RequireKnown(Literal literal) => ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)literal.Variable, (uint)VariableCount);

    private void Grow(int capacity)
    {
        _capacity = capacity;
        _trail.Grow(capacity);
        _clauses.Grow(capacity);
        _order.Grow(capacity);
        _phases.Grow(capacity);
        _analyzer.Grow(capacity);
        _model = _model.Resized(2 * capacity);
    }
}
