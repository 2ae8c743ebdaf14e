namespace Dispatch.Sweeps.Sizing;

/// <summary>What one size of fleet showed.</summary>
internal enum SizeVerdict
{
    TooSmall,
    Enough,

    /// <summary>It fell short for a reason that more taxis cannot cure.</summary>
    Hopeless,
}

/// <summary>Finds where too few taxis turn into enough, by doubling or halving and then by bisection. It asks about no size twice.</summary>
internal static class SizeSearch
{
    /// <summary>
    /// The smallest size that was found enough, one above a size that was not, or 1; null if none up to <paramref name="most"/> is.
    /// </summary>
    public static int? Smallest(int start, int most, Func<int, SizeVerdict> judge)
    {
        int tooSmall = 0;
        int? enough = null;
        for (int size = Math.Min(start, most); tooSmall < (enough - 1 ?? most); size = (tooSmall + enough) / 2 ?? Math.Min(2 * size, most))
        {
            switch (judge(size))
            {
                case SizeVerdict.Enough:
                    enough = size;
                    break;
                case SizeVerdict.Hopeless when enough is null:
                    return null;
                default:
                    tooSmall = size;
                    break;
            }
        }

        return enough;
    }
}
