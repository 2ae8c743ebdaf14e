namespace Dispatch.Planning.Tours.Search;

/// <summary>
/// A smooth stand-in for the longest tour, which alone would give no hint on most moves. It is a sum over the tours: each
/// pays a little for its length, and the square of what it has above a threshold just below the longest.
/// </summary>
/// <param name="LengthWeight">What a unit of length costs in any tour.</param>
/// <param name="Threshold">The length at which the square begins.</param>
/// <param name="Stiffness">The square's factor.</param>
internal readonly record struct Balance(double LengthWeight, double Threshold, double Stiffness)
{
    /// <summary>One more unit costs 1 extra in the longest tour, and nothing extra in a tour that is <paramref name="width"/> shorter.</summary>
    public static Balance Around(long longest, double width, double lengthWeight) => new(lengthWeight, longest - width, 0.5 / width);

    /// <summary>The total length, with no tour allowed past <paramref name="longest"/>.</summary>
    public static Balance Capped(long longest) => new(1, longest, 1e18);

    public double Change(long before, long after)
    {
        double excessBefore = double.MaxNative(0, before - Threshold), excessAfter = double.MaxNative(0, after - Threshold);
        return (LengthWeight * (after - before)) + (Stiffness * (excessAfter - excessBefore) * (excessAfter + excessBefore));
    }
}
