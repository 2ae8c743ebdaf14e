namespace Dispatch.Sweeps;

/// <summary>Numbers the ways of taking one value from each of several lists.</summary>
internal static class Grid
{
    /// <summary>The combination of a number from 0. The last list changes fastest.</summary>
    public static T[] At<T>(IReadOnlyList<IReadOnlyList<T>> lists, int number)
    {
        var values = new T[lists.Count];
        for (int i = lists.Count - 1; i >= 0; i--)
        {
            (number, int index) = Math.DivRem(number, lists[i].Count);
            values[i] = lists[i][index];
        }

        return values;
    }
}
