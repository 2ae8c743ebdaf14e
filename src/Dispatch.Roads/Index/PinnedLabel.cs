using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Dispatch.Roads.Index;

/// <summary>
/// The labels of a few vertices, merged into a table by hub. A query against it reads one other label once, without a branch.
/// </summary>
internal sealed class PinnedLabel : IPinnedVertices
{
    /// <summary>Above every real time, and still safe to add to one.</summary>
    public const int Far = int.MaxValue / 2;

    private readonly HubLabels _labels;
    private readonly HubLabels _others;
    private readonly int[] _timeByHub;
    private readonly List<int> _vertices = [];

    /// <param name="labels">The labels of the pinned vertices' direction.</param>
    /// <param name="others">The labels of the other direction.</param>
    public PinnedLabel(HubLabels labels, HubLabels others)
    {
        (_labels, _others) = (labels, others);
        _timeByHub = new int[labels.First.Length - 1];
        Array.Fill(_timeByHub, Far);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        int[] timeByHub = _timeByHub;
        foreach (int vertex in _vertices)
        {
            foreach (int hub in _labels.Hubs.AsSpan(_labels.First[vertex].._labels.First[vertex + 1]))
            {
                timeByHub[hub] = Far;
            }
        }

        _vertices.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int vertex, int milliseconds)
    {
        _vertices.Add(vertex);
        (int[] timeByHub, int[] hubs, int[] times) = (_timeByHub, _labels.Hubs, _labels.Milliseconds);
        for (int entry = _labels.First[vertex], end = _labels.First[vertex + 1]; entry < end; entry++)
        {
            ref int time = ref timeByHub[hubs[entry]];
            time = Smaller(time, times[entry] + milliseconds);
        }
    }

    /// <summary>The merged label itself.</summary>
    public (int[] Hubs, int[] Milliseconds) ToLabel()
    {
        int[] hubs = [.. Enumerable.Range(0, _timeByHub.Length).Where(hub => _timeByHub[hub] != Far)];
        return (hubs, Array.ConvertAll(hubs, hub => _timeByHub[hub]));
    }

    public int Meet(int vertex)
    {
        HubLabels others = _others;
        (int first, int count) = (others.First[vertex], others.First[vertex + 1] - others.First[vertex]);
        return Meet(others.Hubs.AsSpan(first, count), others.Milliseconds.AsSpan(first, count));
    }

    /// <summary>The fastest drive between what is pinned and the owner of a label of the other direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Meet(ReadOnlySpan<int> hubs, ReadOnlySpan<int> milliseconds)
    {
        if (Avx2.IsSupported && hubs.Length >= Vector256<int>.Count)
        {
            return MeetEightAtOnce(hubs, milliseconds[..hubs.Length]);
        }

        int best = Far;
        for (int i = 0; i < hubs.Length; i++)
        {
            best = Smaller(best, _timeByHub[hubs[i]] + milliseconds[i]);
        }

        return best;
    }

    // In a loop Math.Min compiles to a branch, which these comparisons would keep mispredicting.
    private static int Smaller(int left, int right) => right + ((left - right) & ((left - right) >> 31));

    // Every hub is a rank below the number of vertices, so no gather leaves the table. The last eight may overlap the others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe int MeetEightAtOnce(ReadOnlySpan<int> hubs, ReadOnlySpan<int> milliseconds)
    {
        fixed (int* table = _timeByHub, hub = hubs, time = milliseconds)
        {
            int last = hubs.Length - Vector256<int>.Count;
            Vector256<int> best = Avx2.GatherVector256(table, Vector256.Load(hub + last), sizeof(int)) + Vector256.Load(time + last);
            for (int i = 0; i < last; i += Vector256<int>.Count)
            {
                best = Vector256.Min(best, Avx2.GatherVector256(table, Vector256.Load(hub + i), sizeof(int)) + Vector256.Load(time + i));
            }

            Vector128<int> half = Vector128.Min(best.GetLower(), best.GetUpper());
            half = Vector128.Min(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
            return Vector128.Min(half, Vector128.Shuffle(half, Vector128.Create(1, 0, 3, 2))).ToScalar();
        }
    }
}
