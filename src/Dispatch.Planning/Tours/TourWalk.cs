namespace Dispatch.Planning.Tours;

/// <summary>Reads a tour out of a solver's model.</summary>
internal static class TourWalk
{
    /// <summary>The cities from the depot until <paramref name="next"/> leads back to it.</summary>
    public static int[] Follow(Func<int, int> next)
    {
        List<int> tour = [0];
        do
        {
            tour.Add(next(tour[^1]));
        }
        while (tour[^1] != 0);
        return [.. tour];
    }
}
