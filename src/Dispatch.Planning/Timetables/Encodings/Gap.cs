namespace Dispatch.Planning.Timetables.Encodings;

/// <summary>The pairs of times whose first lies in [X1, X2] and whose second in [Y1, Y2]. One clause bans them all.</summary>
internal readonly record struct Rectangle(int X1, int X2, int Y1, int Y2);

/// <summary>A longest run of banned differences between two times, which may wrap around the period.</summary>
/// <param name="Start">The first banned difference, from 0 and below the period.</param>
/// <param name="Length">From 1 to the period.</param>
internal readonly record struct Gap(int Start, int Length)
{
    /// <summary>What an interval bans, given its lower bound and a span of less than the period less 1.</summary>
    public static Gap Outside(int lower, int span, int period) => new((((lower + span + 1) % period) + period) % period, period - 1 - span);

    /// <summary>The gaps that remain when those that overlap or touch are fused (Eq. 2.17).</summary>
    public static List<Gap> Fuse(IEnumerable<Gap> gaps, int period)
    {
        bool[] isBanned = new bool[period];
        foreach (Gap gap in gaps)
        {
            for (int step = 0; step < gap.Length; step++)
            {
                isBanned[(gap.Start + step) % period] = true;
            }
        }

        List<Gap> fused = [];
        foreach (int start in Enumerable.Range(0, period).Where(at => isBanned[at] && !isBanned[(at + period - 1) % period]))
        {
            fused.Add(new Gap(start, Enumerable.Range(1, period).First(length => !isBanned[(start + length) % period])));
        }

        return fused.Count == 0 && isBanned[0] ? [new Gap(0, period)] : fused;
    }

    /// <summary>The same gap seen from the second event to the first.</summary>
    public Gap Reversed(int period) => this with { Start = ((2 * period) - (Start + Length - 1)) % period };

    /// <summary>
    /// Rectangles that cover exactly the banned pairs (Eq. 2.12). The sizes are extents, last less first, and rectangles that
    /// overhang the square of times are clipped: without either, some banned pairs stay uncovered.
    /// </summary>
    public Rectangle[] Rectangles(int period)
    {
        if (Length == period)
        {
            return [new Rectangle(0, period - 1, 0, period - 1)];
        }

        (int width, int height) = ((Length - 1) / 2, Length / 2);
        List<Rectangle> rectangles = [];
        for (int band = Start - (2 * period); band <= Start; band += period)
        {
            for (int x = -width; x < period; x++)
            {
                int y = x + width + band;
                Rectangle clipped = new(Math.Max(x, 0), Math.Min(x + width, period - 1), Math.Max(y, 0), Math.Min(y + height, period - 1));
                if (clipped.Y1 <= clipped.Y2)
                {
                    rectangles.Add(clipped);
                }
            }
        }

        return [.. rectangles];
    }
}
