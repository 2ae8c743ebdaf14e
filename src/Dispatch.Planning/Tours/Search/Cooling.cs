using Dispatch.Model;

namespace Dispatch.Planning.Tours.Search;

/// <summary>A value that goes from one positive number to another by a constant factor.</summary>
internal readonly record struct Ramp(double First, double Last)
{
    public double At(double share) => First * Math.Pow(Last / First, share);
}

/// <summary>The course of one round of annealing.</summary>
/// <param name="Temperature">In mean legs.</param>
/// <param name="Width">Of the <see cref="Balance"/>, in mean legs. A wide one lets stops flow from tour to tour.</param>
/// <param name="LengthWeight">Of the <see cref="Balance"/>.</param>
internal readonly record struct Cooling(Ramp Temperature, Ramp Width, double LengthWeight)
{
    public static Cooling Brief => new(new(0.1, 0.002), new(8, 0.1), 0.05);

    public static Cooling ForLarge => new(new(0.3, 0.01), new(60, 0.3), 0.05);

    /// <summary>
    /// No one course suits every instance. Where tours are long, the total length is a good guide. Where they are little more
    /// than trips to the farthest stops, gains are tiny, and the total would rather have one vehicle make all those trips.
    /// </summary>
    public static Cooling Draw(SeededRandom random)
    {
        double fineness = new Ramp(0.01, 0.5).At(random.NextDouble()), root = Math.Sqrt(fineness);
        double heat = new Ramp(0.3, 1.5).At(random.NextDouble());
        return new(new(heat * root, 0.01 * fineness), new(new Ramp(5, 40).At(random.NextDouble()) * root, 0.15 * root), 0.2 * fineness);
    }
}
