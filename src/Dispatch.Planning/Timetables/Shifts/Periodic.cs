namespace Dispatch.Planning.Timetables.Shifts;

internal static class Periodic
{
    /// <summary>A time from minus the period to just below the period, modulo the period, without a division or a branch.</summary>
    public static int Wrap(int time, int period) => time + ((time >> 31) & period);

    /// <summary>The sum of two times that lie within the period.</summary>
    public static int Add(int time, int more, int period) => Wrap(time + more - period, period);
}
