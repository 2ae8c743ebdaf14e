using System.Runtime.CompilerServices;

namespace Dispatch.RouteChoice.Diagrams;

/// <summary>
/// A probability that cannot underflow: <paramref name="Scaled"/> times 2^-256 to the power <paramref name="Scale"/>. Unlike a
/// logarithm it needs only sums and products, which are quick and give the same bits on every machine.
/// </summary>
/// <param name="Scaled">0, or at least 2^-256.</param>
/// <param name="Scale">0 or more.</param>
internal readonly record struct Weight(double Scaled, int Scale)
{
    private const int ScaleBits = 256;
    private const double Step = 1.157920892373162e77;

    public static Weight Zero => default;

    public static Weight One => new(1, 0);

    public bool IsZero => Scaled == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Weight operator *(Weight left, Weight right) => Rescaled(left.Scaled * right.Scaled, left.Scale + right.Scale);

    /// <summary>For a factor of 0, or of at least 2^-256.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Weight operator *(double factor, Weight weight) => Rescaled(factor * weight.Scaled, weight.Scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Weight operator +(Weight left, Weight right) =>
        left.Scale == right.Scale ? new(left.Scaled + right.Scaled, left.Scale) : SumOfUnlike(left, right);

    /// <summary>This as a share of a weight that is not zero.</summary>
    public double ShareOf(Weight whole) => Math.ScaleB(Scaled / whole.Scaled, ScaleBits * (whole.Scale - Scale));

    private static Weight SumOfUnlike(Weight left, Weight right)
    {
        (Weight large, Weight small) = right.IsZero || (!left.IsZero && left.Scale < right.Scale) ? (left, right) : (right, left);
        return large with { Scaled = large.Scaled + Math.ScaleB(small.Scaled, ScaleBits * (large.Scale - small.Scale)) };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Weight Rescaled(double scaled, int scale) => scaled is < 1 / Step and > 0 ? new(scaled * Step, scale + 1) : new(scaled, scale);
}
