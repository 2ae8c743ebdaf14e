using Dispatch.Model;

namespace Dispatch.Planning.Timetables.Shifts;

/// <summary>
/// Draws one of several choices with a probability in proportion to exp(−cost / temperature), by taking the cheapest after
/// Gumbel noise. The noise is a random window of one table, so a draw needs no logarithm.
/// </summary>
internal sealed class Heat
{
    private const int Windows = 4096;

    private readonly SeededRandom _random;
    private readonly float[] _noise;

    /// <param name="random">Makes the table and picks the windows.</param>
    /// <param name="mostChoices">The longest list to choose from.</param>
    public Heat(SeededRandom random, int mostChoices)
    {
        _random = random;
        int count = Windows + mostChoices;
        _noise = [.. Enumerable.Range(0, count).Select(rank => (float)Math.Log(-Math.Log((rank + 0.5) / count)))];
        random.Shuffle<float>(_noise);
    }

    /// <summary>In units of cost. At 0 the cheapest choice is taken, and the first of equals.</summary>
    public float Temperature { get; set; }

    /// <summary>The index of the choice drawn, whose cost is the sum of its entries in both lists. The second may be empty.</summary>
    public int Choose(ReadOnlySpan<float> costs, ReadOnlySpan<float> more = default)
    {
        ReadOnlySpan<float> noise = _noise.AsSpan(_random.Next(Windows), costs.Length);
        (int chosen, float least, float temperature) = (0, float.MaxValue, Temperature);
        for (int i = 0; i < costs.Length; i++)
        {
            float cost = costs[i] + (i < more.Length ? more[i] : 0) + (temperature * noise[i]);
            if (cost < least)
            {
                (chosen, least) = (i, cost);
            }
        }

        return chosen;
    }
}
