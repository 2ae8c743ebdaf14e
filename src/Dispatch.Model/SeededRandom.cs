namespace Dispatch.Model;

/// <summary>
/// SplitMix64. <see cref="Random"/> does not promise the same numbers in every .NET release, and published results
/// must repeat.
/// </summary>
internal sealed class SeededRandom
{
    private ulong _state;

    /// <param name="seed">The run's seed.</param>
    /// <param name="stream">What the numbers are for. Streams of one seed are independent of each other.</param>
    public SeededRandom(long seed, string stream)
    {
        _state = (ulong)seed;
        foreach (char letter in stream)
        {
            _state = NextBits() ^ letter;
        }
    }

    public ulong NextBits()
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>From 0 up to, but without, 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>From 0 up to, but without, <paramref name="count"/>.</summary>
    public int Next(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }
}
