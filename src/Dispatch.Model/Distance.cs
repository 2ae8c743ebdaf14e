using System.Globalization;

namespace Dispatch.Model;

/// <summary>A length, in whole millimetres.</summary>
public readonly record struct Distance : IComparable<Distance>
{
    private Distance(long millimetres) => Millimetres = millimetres;

    /// <summary>No length at all.</summary>
    public static Distance Zero => default;

    /// <summary>The length in millimetres.</summary>
    public long Millimetres { get; }

    /// <summary>The length in metres, for display. Decide on <see cref="Millimetres"/>.</summary>
    public double Metres => Millimetres / 1000.0;

    /// <summary>A distance of exactly this many millimetres.</summary>
    public static Distance FromMillimetres(long millimetres) => new(millimetres);

    /// <summary>The distance nearest to this many metres.</summary>
    public static Distance FromMetres(double metres) => new(checked((long)Math.Round(metres * 1000)));

    /// <summary>The sum of two distances.</summary>
    public static Distance operator +(Distance left, Distance right) => new(left.Millimetres + right.Millimetres);

    /// <summary>The difference of two distances.</summary>
    public static Distance operator -(Distance left, Distance right) => new(left.Millimetres - right.Millimetres);

    /// <summary>Whether the left is shorter.</summary>
    public static bool operator <(Distance left, Distance right) => left.Millimetres < right.Millimetres;

    /// <summary>Whether the left is longer.</summary>
    public static bool operator >(Distance left, Distance right) => left.Millimetres > right.Millimetres;

    /// <summary>Whether the left is no longer.</summary>
    public static bool operator <=(Distance left, Distance right) => left.Millimetres <= right.Millimetres;

    /// <summary>Whether the left is no shorter.</summary>
    public static bool operator >=(Distance left, Distance right) => left.Millimetres >= right.Millimetres;

    /// <inheritdoc/>
    public int CompareTo(Distance other) => Millimetres.CompareTo(other.Millimetres);

    /// <inheritdoc/>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Metres:0.###} m");
}
