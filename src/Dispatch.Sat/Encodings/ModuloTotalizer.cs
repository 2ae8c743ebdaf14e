namespace Dispatch.Sat.Encodings;

/// <summary>
/// A weighted sum as an n-level modulo totalizer: a tree of adders whose numbers have a few digits, each in unary. It is
/// encoded once; each tighter bound then costs a few clauses. The digits may overstate the sum but never understate it.
/// </summary>
internal sealed class ModuloTotalizer
{
    private const int LargestRadix = 6;
    private const int LargestPlainCount = 40;

    private readonly IClauseSink _sink;
    private readonly long _largestBound;
    private readonly int _radix;
    private readonly int _digitCount = 1;

    // A number is an array of digits, least first. Entry v of a digit says "at least v", and is False for values that cannot occur.
    // The top digit does not wrap: its last entry stands for every value that is too large for the largest bound.
    private readonly Literal[][] _sum;

    /// <param name="sink">Receives the clauses, now and for each bound.</param>
    /// <param name="terms">The sum. The size of the encoding is their number times the logarithm of the largest bound.</param>
    /// <param name="largestBound">The largest bound that <see cref="AddAtMost(long)"/> will get; 0 or more.</param>
    /// <param name="cancellation">Ends the encoding with an <see cref="OperationCanceledException"/>.</param>
    public ModuloTotalizer(IClauseSink sink, IEnumerable<Term> terms, long largestBound, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(largestBound);
        Term[] counted = [.. terms.Where(term => term.Weight != 0 && term.Literal != Literal.False)];
        (_sink, _largestBound) = (sink, largestBound);

        // A small sum is a single digit, which propagates best.
        _radix = (int)Math.Min(largestBound, LargestPlainCount) + 1;
        if (largestBound > LargestPlainCount)
        {
            _radix = LargestRadix;
            for (long rest = largestBound; rest >= _radix; rest /= _radix)
            {
                _digitCount++;
            }
        }

        _sum = counted.Length == 0 ? NumberOf(default) : Sum(counted, cancellation);
    }

    /// <summary>Requires the sum to be at most <paramref name="bound"/>.</summary>
    public void AddAtMost(long bound) => AddAtMost(bound, Literal.True);

    /// <summary>Requires the sum to be at most <paramref name="bound"/> whenever <paramref name="condition"/> is true.</summary>
    public void AddAtMost(long bound, Literal condition)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bound, _largestBound);
        if (bound < 0)
        {
            _sink.AddClause(!condition);
            return;
        }

        // No digit may pass the bound's while all those above it have reached the bound's.
        List<Literal> unless = [!condition];
        int[] limits = DigitsOf(bound);
        for (int digit = _digitCount - 1; digit >= 0; digit--)
        {
            foreach (Literal tooLarge in _sum[digit].AsSpan(limits[digit] + 1))
            {
                _sink.AddClause([.. unless, !tooLarge]);
            }

            unless.Add(!_sum[digit][limits[digit]]);
        }
    }

    private Literal[][] Sum(ReadOnlySpan<Term> terms, CancellationToken cancellation)
    {
        if (terms is [var only])
        {
            return NumberOf(only);
        }

        cancellation.ThrowIfCancellationRequested();
        Literal[][] left = Sum(terms[..(terms.Length / 2)], cancellation), right = Sum(terms[(terms.Length / 2)..], cancellation);
        Literal[][] sum = NumberOf(default);
        Literal carry = Literal.False;
        for (int digit = 0; digit < _digitCount; digit++)
        {
            carry = AddDigits(left[digit], right[digit], carry, sum[digit], wraps: digit < _digitCount - 1);
        }

        return sum;
    }

    /// <summary>Encodes one column of an addition, and returns its carry.</summary>
    private Literal AddDigits(Literal[] left, Literal[] right, Literal carryIn, Literal[] sum, bool wraps)
    {
        int carried = carryIn == Literal.False ? 0 : 1;
        Literal carry = wraps && LargestValue(left) + LargestValue(right) + carried >= _radix ? _sink.NewVariable() : Literal.False;
        for (int a = 0; a < left.Length; a++)
        {
            for (int b = 0; b < right.Length && left[a] != Literal.False; b++)
            {
                for (int c = 0; c <= carried && right[b] != Literal.False; c++)
                {
                    (int value, Literal noCarry) = (a + b + c, c == 0 ? Literal.False : !carryIn);
                    if (wraps && value >= _radix)
                    {
                        _sink.AddClause(!left[a], !right[b], noCarry, carry);
                        _sink.AddClause(!left[a], !right[b], noCarry, Entry(sum, value - _radix));
                    }
                    else
                    {
                        _sink.AddClause(!left[a], !right[b], noCarry, Entry(sum, Math.Min(value, _radix)), carry);
                    }
                }
            }
        }

        return carry;
    }

    private static int LargestValue(Literal[] digit) => Array.FindLastIndex(digit, entry => entry != Literal.False);

    private Literal Entry(Literal[] digit, int value) => digit[value] == Literal.False ? digit[value] = _sink.NewVariable() : digit[value];

    private Literal[][] NumberOf(Term term)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(term.Weight);
        return Array.ConvertAll(DigitsOf(term.Weight), value =>
        {
            var digit = new Literal[_radix + 1];
            digit[value] = term.Literal;
            digit[0] = Literal.True;
            return digit;
        });
    }

    private int[] DigitsOf(long number)
    {
        int[] digits = new int[_digitCount];
        for (int digit = 0; digit < _digitCount - 1; digit++, number /= _radix)
        {
            digits[digit] = (int)(number % _radix);
        }

        digits[^1] = (int)Math.Min(number, _radix);
        return digits;
    }
}
