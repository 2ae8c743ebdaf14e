namespace Dispatch.Sat.MaxSat;

/// <summary>
/// Weighted MaxSAT from above: find a model, require a cheaper one, and repeat until there is none. It can stop at any
/// time with its best model. Soft clauses may form groups; a model then costs as much as its dearest group.
/// </summary>
/// <param name="solver">Holds the hard clauses, and any propagators.</param>
internal sealed class MaxSatSolver(SatSolver solver) : ISoftClauseSink
{
    private readonly List<SoftClauseGroup> _groups = [];

    public int VariableCount => solver.VariableCount;

    public long ClauseCount => solver.ClauseCount;

    public long SoftClauseCount { get; private set; }

    public Literal NewVariable() => solver.NewVariable();

    public void AddClause(params ReadOnlySpan<Literal> clause) => solver.AddClause(clause);

    public void AddSoftClause(long weight, params ReadOnlySpan<Literal> clause) => AddGroupedSoftClause(0, weight, clause);

    /// <summary>Adds a soft clause to a group. Groups count from 0.</summary>
    public void AddGroupedSoftClause(int group, long weight, params ReadOnlySpan<Literal> clause)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(weight);
        while (_groups.Count <= group)
        {
            _groups.Add(new SoftClauseGroup(solver));
        }

        if (weight > 0 && !clause.Contains(Literal.True))
        {
            _groups[group].Add(weight, clause);
            SoftClauseCount++;
        }
    }

    /// <summary>Searches for the cheapest model. Without assumptions its bounds stay, so a later search finds only cheaper ones.</summary>
    public MaxSatResult Solve(MaxSatSearch? search = null)
    {
        search ??= new MaxSatSearch();
        Literal bounded = search.Assumptions.Count == 0 ? Literal.True : solver.NewVariable();
        MaxSatResult result = Descend(search, bounded);
        if (!bounded.IsConstant)
        {
            solver.AddClause(!bounded);
        }

        return result;
    }

    private MaxSatResult Descend(MaxSatSearch search, Literal bounded)
    {
        var best = new MaxSatResult(MaxSatStatus.Unknown, 0, []);
        Literal[] always = bounded.IsConstant ? [] : [bounded, .. search.Assumptions];
        Literal[] assumptions = [.. always, .. search.Start];
        bool goesOn = search.CostBelow == long.MaxValue || TryRequireBelow(search.CostBelow, bounded, search.Cancellation);
        for (long budget = search.ConflictBudget; goesOn && budget > 0; budget--)
        {
            long conflictsBefore = solver.Conflicts;
            SatResult answer = solver.Solve(assumptions, budget, search.Cancellation);
            budget -= solver.Conflicts - conflictsBefore;
            if (answer == SatResult.Unknown)
            {
                break;
            }

            if (answer == SatResult.Unsatisfiable && assumptions.Length == always.Length)
            {
                return best with { Status = best.HasModel ? MaxSatStatus.Optimal : MaxSatStatus.Infeasible };
            }

            assumptions = always;
            if (answer == SatResult.Satisfiable && (search.Accept?.Invoke(solver) ?? true))
            {
                best = ReadModel();
                search.Improved?.Invoke(best);
                if (best.Cost <= search.LowerBound)
                {
                    return best with { Status = MaxSatStatus.Optimal };
                }

                goesOn = TryRequireBelow(best.Cost, bounded, search.Cancellation);
            }
        }

        return best;
    }

    private MaxSatResult ReadModel()
    {
        bool[] model = new bool[solver.VariableCount + 1];
        for (int variable = 1; variable < model.Length; variable++)
        {
            model[variable] = solver.ValueOf(Literal.FromDimacs(variable));
        }

        return new MaxSatResult(MaxSatStatus.Feasible, _groups.Select(group => group.Cost).DefaultIfEmpty().Max(), model);
    }

    /// <summary>Returns false if cancelled, since the first bound of a large sum takes long to encode.</summary>
    private bool TryRequireBelow(long cost, Literal bounded, CancellationToken cancellation)
    {
        try
        {
            solver.AddClause(!bounded, cost > 0 ? Literal.True : Literal.False);
            _groups.ForEach(group => group.AddAtMost(cost - 1, bounded, cancellation));
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
