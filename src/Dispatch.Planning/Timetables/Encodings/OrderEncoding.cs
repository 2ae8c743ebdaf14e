using Dispatch.Sat;

namespace Dispatch.Planning.Timetables.Encodings;

/// <summary>
/// Times as literals that say "at most k". An event gets its variables when a clause first needs them, and none if its time
/// is fixed before that, so that a part of a network costs no more than its size.
/// </summary>
internal sealed class OrderEncoding(IClauseSink sink, int eventCount, int period)
{
    private readonly Literal[]?[] _atMost = new Literal[eventCount][];
    private readonly int?[] _constant = new int?[eventCount];
    private readonly Dictionary<Gap, Rectangle[]> _rectangles = [];

    /// <summary>Makes the event's variables, for k from 0 to the period less 2, each of which implies the next.</summary>
    public Literal[] Declare(int index)
    {
        Literal[] atMost = _atMost[index] = new Literal[period - 1];
        for (int k = 0; k < atMost.Length; k++)
        {
            atMost[k] = sink.NewVariable();
            sink.AddClause(!AtMost(index, k - 1), atMost[k]);
        }

        return atMost;
    }

    public void Fix(int index, int time)
    {
        if (_atMost[index] is null)
        {
            _constant[index] = time;
            return;
        }

        sink.AddClause(AtMost(index, time));
        sink.AddClause(!AtMost(index, time - 1));
    }

    /// <summary>True when the event's time is at most <paramref name="k"/>, from -1 to the period less 1.</summary>
    public Literal AtMost(int index, int k) =>
        _constant[index] is { } time ? (time <= k ? Literal.True : Literal.False)
        : k < 0 ? Literal.False
        : k >= period - 1 ? Literal.True
        : (_atMost[index] ?? Declare(index))[k];

    /// <summary>Bans the gap's differences from the first time to the second, unless one of the <paramref name="escapes"/> is true.</summary>
    public void Ban(int from, int to, Gap gap, params ReadOnlySpan<Literal> escapes)
    {
        Span<Literal> clause = [default, default, default, default, .. escapes];
        if (escapes.Contains(Literal.True))
        {
            return;
        }

        if (from == to)
        {
            clause[0] = gap.Start == 0 || gap.Start + gap.Length > period ? Literal.False : Literal.True;
            sink.AddClause(clause);
            return;
        }

        foreach (Rectangle banned in RectanglesFor(from, to, gap))
        {
            (clause[0], clause[1]) = (!AtMost(from, banned.X2), AtMost(from, banned.X1 - 1));
            (clause[2], clause[3]) = (!AtMost(to, banned.Y2), AtMost(to, banned.Y1 - 1));
            sink.AddClause(clause);
        }
    }

    /// <summary>The least k that a model makes true; null for an event that no clause has named.</summary>
    public int? TimeOf(int index, Func<Literal, bool> isTrue) =>
        _constant[index] ?? _atMost[index]?.Count(atMost => !isTrue(atMost));

    /// <summary>The values of the event's variables, if it has any, that give it this time.</summary>
    public IEnumerable<Literal> LiteralsFor(int index, int time) => (_atMost[index] ?? []).Select((atMost, k) => time <= k ? atMost : !atMost);

    private Rectangle[] RectanglesFor(int from, int to, Gap gap)
    {
        // Beside a constant the gap is one run of the other event's times, or two where it wraps.
        if (_constant[from] is { } first)
        {
            return [.. Runs(first + gap.Start, gap.Length).Select(run => new Rectangle(first, first, run.Low, run.High))];
        }

        if (_constant[to] is { } second)
        {
            return [.. Runs(second + gap.Reversed(period).Start, gap.Length).Select(run => new Rectangle(run.Low, run.High, second, second))];
        }

        return _rectangles.TryGetValue(gap, out Rectangle[]? known) ? known : _rectangles[gap] = gap.Rectangles(period);
    }

    private (int Low, int High)[] Runs(int start, int length)
    {
        (int low, int high) = (start % period, (start % period) + length - 1);
        return high < period ? [(low, high)] : [(low, period - 1), (0, high - period)];
    }
}
