namespace Dispatch.Allocators.Reordering;

/// <summary>
/// The beginnings of routes that no other one beats. One beats another that has made the same stops and ends at the same
/// node if it can go on in every way that the other can, and is cheaper. Swapping it in then makes any route cheaper, so the
/// best route has no beaten beginning.
/// </summary>
internal sealed class DominanceTable(RouteLimits limits)
{
    public const int Beaten = -1;

    private const int FirstSlotBits = 6;

    // Each slot starts a chain of the entries that hash to it. Entry 0 stands for the end of a chain.
    private int[] _slots = new int[1 << FirstSlotBits];
    private Entry[] _entries = new Entry[1 << FirstSlotBits];
    private int _slotBits;
    private RouteProblem _problem = new();

    /// <summary>The entries have the numbers from 1 to this, in the order they came.</summary>
    public int Count { get; private set; }

    public ref readonly Label this[int entry] => ref _entries[entry].Label;

    public bool IsBeaten(int entry) => _entries[entry].Next == Beaten;

    public void Clear(RouteProblem problem)
    {
        (_problem, Count, _slotBits) = (problem, 0, FirstSlotBits);
        _slots.AsSpan(0, 1 << _slotBits).Clear();
    }

    /// <summary>Returns the label's entry, new or old, or <see cref="Beaten"/>.</summary>
    public int Add(in Label label)
    {
        if (Count + 1 == 1 << _slotBits)
        {
            Grow();
        }

        ref int link = ref SlotOf(label);
        while (link != 0)
        {
            ref Entry rival = ref _entries[link];
            if (rival.Label.Remaining == label.Remaining && rival.Label.Last == label.Last)
            {
                if (rival.Label == label || Beats(rival.Label, label))
                {
                    return rival.Label == label ? link : Beaten;
                }

                if (Beats(label, rival.Label))
                {
                    (link, rival.Next) = (rival.Next, Beaten);
                    continue;
                }
            }

            link = ref rival.Next;
        }

        _entries[++Count] = new Entry { Label = label };
        return link = Count;
    }

    private bool Beats(in Label label, in Label other) =>
        (label.Cost < other.Cost || (label.Cost == other.Cost && label.Tiebreak < other.Tiebreak))
        && (label.Time == other.Time || (label.Time < other.Time && (_problem.MayWait || IsNeverEarly(label))));

    /// <summary>Where a taxi may not wait, being sooner is no loss only once it cannot reach any pick-up too soon.</summary>
    private bool IsNeverEarly(in Label label)
    {
        ReadOnlySpan<long> least = limits.LeastFrom(label.Last);
        foreach (int pickup in new NodeSet(label.Remaining & ~_problem.Dropoffs))
        {
            if (label.Time + least[pickup] < _problem[pickup].Earliest)
            {
                return false;
            }
        }

        return true;
    }

    private ref int SlotOf(in Label label) =>
        ref _slots[((label.Remaining * 0x9E3779B97F4A7C15) + ((ulong)label.Last * 0xBF58476D1CE4E5B9)) >> (64 - _slotBits)];

    private void Grow()
    {
        int size = 1 << ++_slotBits;
        if (_slots.Length < size)
        {
            _slots = new int[size];
            Array.Resize(ref _entries, size);
        }

        _slots.AsSpan(0, size).Clear();
        for (int entry = 1; entry <= Count; entry++)
        {
            if (!IsBeaten(entry))
            {
                ref int slot = ref SlotOf(this[entry]);
                (_entries[entry].Next, slot) = (slot, entry);
            }
        }
    }

    private struct Entry
    {
        public Label Label;
        public int Next;
    }
}
