using Dispatch.Model;

namespace Dispatch.Roads.Graph;

/// <summary>
/// The time and length of a drive in one integer: milliseconds in the high half, millimetres in the low. One comparison thus
/// orders drives by time and then by length. <see cref="MapLimits"/> keeps the halves from overflowing.
/// </summary>
internal readonly record struct Cost(long Packed)
{
    public static Cost Zero => default;

    /// <summary>Above every real cost, and still safe to add to one.</summary>
    public static Cost Unreachable => Of((1 << 30) - 1, 0);

    public int Milliseconds => (int)(Packed >> 32);

    public uint Millimetres => (uint)Packed;

    public Duration Time => Duration.FromMilliseconds(Milliseconds);

    public Distance Length => Distance.FromMillimetres(Millimetres);

    public static Cost Of(long milliseconds, long millimetres) => new((milliseconds << 32) + millimetres);

    public static Cost operator +(Cost left, Cost right) => new(left.Packed + right.Packed);

    public static Cost operator -(Cost left, Cost right) => new(left.Packed - right.Packed);

    public static bool operator <(Cost left, Cost right) => left.Packed < right.Packed;

    public static bool operator >(Cost left, Cost right) => left.Packed > right.Packed;

    public static bool operator <=(Cost left, Cost right) => left.Packed <= right.Packed;

    public static bool operator >=(Cost left, Cost right) => left.Packed >= right.Packed;
}
