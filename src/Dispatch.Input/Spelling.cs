namespace Dispatch.Input;

/// <summary>Helps with a misspelt name.</summary>
internal static class Spelling
{
    /// <summary>A sentence that offers the closest of <paramref name="known"/> or, when none is close, lists them.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string[] names = [.. known];
        string folded = typed[..Math.Min(typed.Length, 100)].ToLowerInvariant();
        string? closest = names.MinBy(name => EditDistance(folded, name.ToLowerInvariant()));
        return closest is not null && EditDistance(folded, closest.ToLowerInvariant()) <= Math.Max(2, closest.Length / 3)
            ? $"Did you mean '{closest}'?"
            : $"Use one of: {string.Join(", ", names)}.";
    }

    private static int EditDistance(string left, string right)
    {
        int[] row = [.. Enumerable.Range(0, right.Length + 1)];
        foreach (char letter in left)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int replaced = diagonal + (letter == right[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
