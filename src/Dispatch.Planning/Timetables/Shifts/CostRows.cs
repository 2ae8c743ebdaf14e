using System.Numerics;
using System.Runtime.InteropServices;

namespace Dispatch.Planning.Timetables.Shifts;

/// <summary>
/// Arithmetic on rows that hold a cost for each time of the period, many times to an instruction. The costs are floats, since
/// they only propose moves: <see cref="ContractedNetwork.Score"/> judges the result in integers.
/// </summary>
internal sealed class CostRows
{
    /// <summary>The cost of a broken arc: above any sum of prices, yet finite, so that fewer broken arcs are better than more.</summary>
    public const float Broken = 1e24f;

    private readonly int _period;
    private readonly float[] _rising;
    private readonly float[] _falling;

    public CostRows(int period)
    {
        _period = period;
        Length = (period + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        _rising = [.. Enumerable.Range(0, period + Length).Select(phase => (float)(phase % period))];
        _falling = [.. _rising.Select(slack => (period - slack) % period)];
    }

    /// <summary>The period, rounded up to whole vectors. What a row holds past the period has no meaning.</summary>
    public int Length { get; }

    public static float CostOf(in ArcEnd end, int slack) => slack > end.Span ? Broken : end.Price * slack;

    /// <summary>A row with room for its period twice and a vector more, as <see cref="AddCheapest"/> needs.</summary>
    public float[] NewRow() => new float[(2 * _period) + Vector<float>.Count];

    public void Clear(float[] row) => row.AsSpan(0, Length).Clear();

    /// <summary>Adds to each entry t what the arc costs at <paramref name="phase"/> + t.</summary>
    public void AddArc(float[] row, in ArcEnd end, int phase)
    {
        Span<Vector<float>> sums = Vectors(row, 0);
        Span<Vector<float>> slacks = Vectors(end.IsIncoming ? _rising : _falling, phase);
        (Vector<float> price, Vector<float> span, Vector<float> broken) = (new(end.Price), new(end.Span), new(Broken));
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += Vector.ConditionalSelect(Vector.GreaterThan(slacks[i], span), broken, slacks[i] * price);
        }
    }

    /// <summary>
    /// Adds to each time of a parent the least that the link and the child then cost. The child's row is continued past the period.
    /// </summary>
    public void AddCheapest(float[] parent, float[] child, in Link link)
    {
        float[] costs = link.Costs!;
        for (int repeated = 0, needed = costs.Length + Vector<float>.Count; repeated < needed; repeated += _period)
        {
            Array.Copy(child, 0, child, _period + repeated, Math.Min(_period, needed - repeated));
        }

        Span<Vector<float>> sums = Vectors(parent, 0);

        // The loads are unchecked: each starts within the period, and ends within what has just been repeated.
        for (int i = 0; i < sums.Length; i++)
        {
            int start = link.FirstLead + (i * Vector<float>.Count);
            ref float first = ref child[start < _period ? start : start - _period];
            Vector<float> least = Vector.LoadUnsafe(ref first) + new Vector<float>(costs[0]);
            for (int step = 1; step < costs.Length; step++)
            {
                least = Vector.MinNative(least, Vector.LoadUnsafe(ref first, (nuint)step) + new Vector<float>(costs[step]));
            }

            sums[i] += least;
        }
    }

    private Span<Vector<float>> Vectors(float[] row, int start) => MemoryMarshal.Cast<float, Vector<float>>(row.AsSpan(start, Length));
}
