using System.Runtime.CompilerServices;

namespace Dispatch.Planning.Rebalancing;

/// <summary>
/// What a run of stops does to a level that must stay within limits: the truck's load, or the clock. Two runs join in constant time.
/// Where the level would leave its limits it is put back, and the amount is summed, so every fault of a long route counts.
/// </summary>
/// <param name="Change">The level after the run less the level before it.</param>
/// <param name="Low">The lowest level before the run that does not add to the breach, or to waiting.</param>
/// <param name="High">The highest such level.</param>
/// <param name="Breach">The bikes that do not fit or are missing, or the time by which the truck is late.</param>
internal readonly record struct Passage(long Change, long Low, long High, long Breach)
{
    public static Passage OfLoad(int surplus, int capacity)
    {
        int moved = Math.Clamp(surplus, -capacity, capacity);
        return new(moved, Math.Max(0, -moved), Math.Min(capacity, capacity - moved), Math.Abs(surplus - moved));
    }

    public static Passage OfTime(Station station) => new(station.StopTime, station.Opens, station.Closes, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Passage ThenLoad(in Passage next) => Then(next, Change, raisingIsBreach: true);

    /// <summary>A truck that is early waits, which is no breach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Passage ThenTime(int drive, in Passage next) => Then(next, Change + drive, raisingIsBreach: false);

    /// <summary>The larger of a value and zero, without a branch, since the search's would be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Positive(long value) => value & ~(value >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Passage Then(in Passage next, long change, bool raisingIsBreach)
    {
        long raised = Positive(next.Low - change - High), lowered = Positive(Low + change - next.High);
        return new(
            change + raised - lowered + next.Change,
            Low + Positive(next.Low - change - Low) - raised,
            High - Positive(High + change - next.High) + lowered,
            Breach + next.Breach + lowered + (raisingIsBreach ? raised : 0));
    }
}
