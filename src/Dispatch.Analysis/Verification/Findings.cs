namespace Dispatch.Analysis.Verification;

/// <summary>What <c>verify</c> checks.</summary>
internal enum Check
{
    /// <summary>The log is whole, in order of time, and of this map and scenario.</summary>
    Log,

    /// <summary>Taxis move only along legal roads, and stop only where they are.</summary>
    Movement,

    /// <summary>No drive is faster than the roads allow, and no halt shorter than the stop time.</summary>
    Speed,

    Seats,

    /// <summary>Stops follow the logged plans, and each party boards once and then leaves once.</summary>
    Order,

    /// <summary>Limits are those of the scenario, and they and the shifts are kept.</summary>
    Limits,

    /// <summary>Every request of the demand is in the log and ends in one way.</summary>
    Accounting,

    /// <summary>The summary and the tables are what the log gives.</summary>
    Summary,
}

/// <summary>The faults found in a run. It counts all, and keeps the first few of each check.</summary>
internal sealed class Findings
{
    private const int KeptPerCheck = 5;

    private readonly int[] _counts = new int[Enum.GetValues<Check>().Length];
    private readonly List<(Check Check, string Message)> _kept = [];

    public bool Passed => _kept.Count == 0;

    public int CountOf(Check check) => _counts[(int)check];

    public IEnumerable<string> MessagesOf(Check check) => _kept.Where(fault => fault.Check == check).Select(fault => fault.Message);

    public void Add(Check check, string message)
    {
        if (_counts[(int)check]++ < KeptPerCheck)
        {
            _kept.Add((check, message));
        }
    }
}
