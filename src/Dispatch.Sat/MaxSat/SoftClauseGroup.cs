using Dispatch.Sat.Encodings;

namespace Dispatch.Sat.MaxSat;

/// <summary>Soft clauses whose weights add up to one cost, and the totalizer that bounds it.</summary>
internal sealed class SoftClauseGroup(SatSolver solver)
{
    private readonly List<(Term Penalty, Literal[] Clause)> _clauses = [];
    private ModuloTotalizer? _totalizer;
    private long _largestBound;

    /// <summary>The cost of the solver's model, from the clauses themselves: a blocking variable may be true without need.</summary>
    public long Cost => _clauses.Sum(soft => Array.Exists(soft.Clause, solver.ValueOf) ? 0 : soft.Penalty.Weight);

    public void Add(long weight, ReadOnlySpan<Literal> clause)
    {
        Literal broken = clause switch { [] => Literal.True, [var unit] => !unit, _ => solver.NewVariable() };
        if (clause.Length > 1)
        {
            solver.AddClause([.. clause, broken]);
        }

        solver.SetPhase(!broken);
        _clauses.Add((new Term(weight, broken), clause.ToArray()));
        _totalizer = null;
    }

    /// <summary>Bounds the cost whenever <paramref name="condition"/> is true. The first bound sizes the totalizer.</summary>
    public void AddAtMost(long bound, Literal condition, CancellationToken cancellation)
    {
        if (_totalizer is null || bound > _largestBound)
        {
            _largestBound = Math.Max(0, bound);
            _totalizer = new ModuloTotalizer(solver, _clauses.Select(soft => soft.Penalty), _largestBound, cancellation);
        }

        _totalizer.AddAtMost(bound, condition);
    }
}
