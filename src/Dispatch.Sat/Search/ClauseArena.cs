using System.Runtime.InteropServices;

namespace Dispatch.Sat.Search;

/// <summary>
/// The clauses of three or more literals, end to end in one array. A clause is known by its offset. Its header holds its
/// length, its glue and life, and the place at which the last search for a new watch ended.
/// </summary>
internal sealed class ClauseArena
{
    public const int HeaderLength = 3;
    public const int SearchPositionWord = 2;

    private const int LifeBits = 2;
    private const int LifeMask = (1 << LifeBits) - 1;

    public int[] Words { get; private set; } = new int[256];

    /// <summary>The offset after the last clause.</summary>
    public int End { get; set; }

    public Span<Literal> this[int clause] => MemoryMarshal.Cast<int, Literal>(Words.AsSpan(clause + HeaderLength, Words[clause]));

    public int After(int clause) => clause + HeaderLength + Words[clause];

    /// <summary>The decision levels that a learned clause spans (its LBD); 0 for a given clause.</summary>
    public int GlueOf(int clause) => Words[clause + 1] >> LifeBits;

    /// <summary>How many more reductions the clause survives without being used, from 0 to 3.</summary>
    public int LifeOf(int clause) => Words[clause + 1] & LifeMask;

    public void Rate(int clause, int glue, int life) => Words[clause + 1] = (glue << LifeBits) | life;

    /// <summary>Appends a clause. The literals may lie later in this arena, which lets it be compacted in place.</summary>
    public int Add(ReadOnlySpan<Literal> literals, int glue, int life)
    {
        int clause = End;
        End = checked(End + HeaderLength + literals.Length);
        if (End > Words.Length)
        {
            Words = Words.Resized((int)Math.Min(Array.MaxLength, End * 3L / 2));
        }

        MemoryMarshal.Cast<Literal, int>(literals).CopyTo(Words.AsSpan(clause + HeaderLength));
        (Words[clause], Words[clause + SearchPositionWord]) = (literals.Length, 2);
        Rate(clause, glue, life);
        return clause;
    }
}
