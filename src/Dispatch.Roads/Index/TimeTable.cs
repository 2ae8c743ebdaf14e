using System.Runtime.InteropServices;

namespace Dispatch.Roads.Index;

/// <summary>
/// On a small map, the times between a vertex and all others in one direction, so that a query is one look-up. A row is
/// worked out from the labels when it is first pinned. Threads share it: two that race for a row write equal ones.
/// </summary>
internal sealed class TimeTable(HubLabels own, HubLabels others)
{
    /// <summary>With this many vertices the full tables of both directions take 200 MB.</summary>
    public const int MostVertices = 5000;

    private readonly int[]?[] _rows = new int[own.First.Length - 1][];

    public IPinnedVertices CreatePin() => _rows.Length <= MostVertices ? new PinnedRows(this, new PinnedLabel(own, others)) : new PinnedLabel(own, others);

    private int[] RowOf(int vertex, PinnedLabel label)
    {
        if (Volatile.Read(ref _rows[vertex]) is not { } row)
        {
            label.Clear();
            label.Add(vertex, 0);
            row = GC.AllocateUninitializedArray<int>(_rows.Length, pinned: true);
            for (int other = 0; other < row.Length; other++)
            {
                row[other] = label.Meet(other);
            }

            Volatile.Write(ref _rows[vertex], row);
        }

        return row;
    }

    private sealed class PinnedRows(TimeTable table, PinnedLabel label) : IPinnedVertices
    {
        private readonly List<(int[] Row, int Milliseconds)> _ends = [];

        public void Clear() => _ends.Clear();

        public void Add(int vertex, int milliseconds) => _ends.Add((table.RowOf(vertex, label), milliseconds));

        public int Meet(int vertex)
        {
            int best = PinnedLabel.Far;
            foreach ((int[] row, int milliseconds) in CollectionsMarshal.AsSpan(_ends))
            {
                best = Math.Min(best, row[vertex] + milliseconds);
            }

            return best;
        }
    }
}
