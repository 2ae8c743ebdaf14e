using System.Runtime.InteropServices;
using Dispatch.Model;

namespace Dispatch.Simulation.Engine;

/// <summary>Alarms whose order does not matter, filed by their second. Adding and taking one is constant work, where a heap sorts.</summary>
internal sealed class TimingWheel
{
    private const int SlotMilliseconds = 1000;
    private const int SlotCount = 256;

    private readonly List<Alarm>[] _slots = [.. Enumerable.Range(0, SlotCount).Select(_ => new List<Alarm>())];
    private readonly List<Alarm> _rung = [];
    private long _firstSlot;

    /// <summary>Adds an alarm that is not before the last tick taken. One beyond the wheel's turn waits for a later turn.</summary>
    public void Add(Alarm alarm) => _slots[alarm.Time.Milliseconds / SlotMilliseconds % SlotCount].Add(alarm);

    /// <summary>Takes out the alarms that ring before a tick. The span is valid until the next call.</summary>
    public ReadOnlySpan<Alarm> TakeBefore(Instant tick)
    {
        _rung.Clear();
        long lastSlot = tick.Milliseconds / SlotMilliseconds;
        for (long slot = Math.Max(_firstSlot, lastSlot - SlotCount + 1); slot <= lastSlot; slot++)
        {
            List<Alarm> alarms = _slots[slot % SlotCount];
            int kept = 0;
            for (int i = 0; i < alarms.Count; i++)
            {
                if (alarms[i].RingsBefore(tick))
                {
                    _rung.Add(alarms[i]);
                }
                else
                {
                    alarms[kept++] = alarms[i];
                }
            }

            CollectionsMarshal.SetCount(alarms, kept);
        }

        _firstSlot = lastSlot;
        return CollectionsMarshal.AsSpan(_rung);
    }
}
