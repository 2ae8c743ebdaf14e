namespace Dispatch.Sat.Search;

/// <summary>
/// Alternates between two modes, each for ever longer. The focused one restarts whenever recent clauses are worse than usual,
/// which suits proofs; the stable one restarts seldom, on the Luby sequence, which suits finding models.
/// </summary>
internal sealed class RestartPolicy
{
    private const int FirstModeLength = 2000;
    private const int LeastRun = 10;
    private const int LubyUnit = 512;

    private double _recentGlue;
    private double _usualGlue;
    private long _conflicts;
    private long _sinceRestart;
    private long _modeEnd;
    private long _modes;
    private (long Round, long Run) _luby;

    public RestartPolicy() => Reset();

    public bool IsStable => _modes % 2 == 1;

    public double ActivityDecay => IsStable ? 0.975 : 0.92;

    public bool IsDue => _conflicts >= _modeEnd
        || (IsStable ? _sinceRestart >= _luby.Run * LubyUnit : _sinceRestart >= LeastRun && _recentGlue > 1.1 * _usualGlue);

    public void Reset() => (_recentGlue, _usualGlue, _conflicts, _sinceRestart, _modeEnd, _modes, _luby) = (0, 0, 0, 0, FirstModeLength, 0, (1, 1));

    public void CountConflict(int glue)
    {
        _conflicts++;
        _sinceRestart++;
        _recentGlue += (glue - _recentGlue) / Math.Min(_conflicts, 32);
        _usualGlue += (glue - _usualGlue) / Math.Min(_conflicts, 8192);
    }

    public void CountRestart()
    {
        _sinceRestart = 0;
        if (_conflicts >= _modeEnd)
        {
            long round = (++_modes / 2) + 1;
            (_modeEnd, _luby) = (_conflicts + (FirstModeLength * round * round), (1, 1));
        }
        else if (IsStable)
        {
            // Knuth's reluctant doubling gives the Luby sequence 1, 1, 2, 1, 1, 2, 4, ...
            _luby = (_luby.Round & -_luby.Round) == _luby.Run ? (_luby.Round + 1, 1) : (_luby.Round, 2 * _luby.Run);
        }
    }
}
