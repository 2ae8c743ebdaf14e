namespace Dispatch.Testing;

/// <summary>Seeded damage to a sound file, for checking that a parser fails cleanly.</summary>
internal static class Damage
{
    private static readonly byte[][] Intruders =
        [[.. "99999999999999999999"u8], [.. "2147483647"u8], [.. "-1"u8], [.. "NaN"u8], [.. "\n"u8], [.. "\""u8], [0], [0xFF, 0xFF, 0xFF, 0x7F]];

    /// <summary>Copies of <paramref name="sound"/>, each cut short, or with bytes changed, dropped, doubled or put in.</summary>
    public static IEnumerable<byte[]> Variants(byte[] sound, int count)
    {
        Random random = new(count);
        for (int i = 0; i < count; i++)
        {
            int start = random.Next(sound.Length);
            int end = Math.Min(sound.Length, start + 1 + random.Next(16));
            byte[] intruder = Intruders[random.Next(Intruders.Length)];
            yield return random.Next(6) switch
            {
                0 => sound[..start],
                1 => [.. sound[..start], (byte)(sound[start] ^ (1 << random.Next(8))), .. sound[(start + 1)..]],
                2 => [.. sound[..start], .. sound[end..]],
                3 => [.. sound[..end], .. sound[start..]],
                4 => [.. sound[..start], .. intruder, .. sound[start..]],
                _ => [.. sound[..start], .. intruder, .. sound[Math.Min(sound.Length, start + intruder.Length)..]],
            };
        }
    }

    /// <summary>Reads every variant. Each must be accepted or refused with <typeparamref name="TRefusal"/>, in bounded memory.</summary>
    public static void AssertFailsCleanly<TRefusal>(byte[] sound, int count, Action<byte[]> read)
        where TRefusal : Exception
    {
        int refused = 0;
        foreach (byte[] damaged in Variants(sound, count))
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                read(damaged);
            }
            catch (TRefusal)
            {
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 256 << 20);
        }

        Assert.NotEqual(0, refused);
    }
}
