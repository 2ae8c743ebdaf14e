namespace Dispatch.Sat.Search;

/// <summary>
/// Which value a decision gives a variable: in stable mode, the one from the longest trail without a conflict;
/// else the one it last had.
/// </summary>
internal sealed class Phases
{
    // Each table holds 1 for true, -1 for false and 0 for no opinion.
    private sbyte[] _saved = [];
    private sbyte[] _target = [];
    private int _targetLength;

    public void Grow(int capacity)
    {
        _saved = _saved.Resized(capacity);
        _target = _target.Resized(capacity);
    }

    public void AddVariable(int variable) => _saved[variable] = _target[variable] = 0;

    public void Save(Literal literal) => _saved[literal.Variable] = SignOf(literal);

    public void Set(Literal literal) => _saved[literal.Variable] = _target[literal.Variable] = SignOf(literal);

    /// <summary>Takes a trail without a conflict as the target, if it is the longest since <see cref="RenewTarget"/>.</summary>
    public void OfferTarget(ReadOnlySpan<Literal> trail)
    {
        if (trail.Length > _targetLength)
        {
            _targetLength = trail.Length;
            foreach (Literal literal in trail)
            {
                _target[literal.Variable] = SignOf(literal);
            }
        }
    }

    public void RenewTarget() => _targetLength = 0;

    public Literal Choose(int variable, bool isStable)
    {
        int sign = isStable && _target[variable] != 0 ? _target[variable] : _saved[variable];
        return new Literal((2 * variable) + (sign > 0 ? 0 : 1));
    }

    private static sbyte SignOf(Literal literal) => (sbyte)(1 - (2 * (literal.Code & 1)));
}
