using System.Globalization;
using System.Runtime.InteropServices;

namespace Dispatch.Sat.Dimacs;

/// <summary>Reads DIMACS CNF and both forms of WCNF. The newer one has no header. A <c>%</c> line ends a file, as in SATLIB.</summary>
internal sealed class DimacsReader
{
    public const int MostVariables = 50_000_000;

    private readonly Formula _formula = new();
    private readonly List<Literal> _clause = [];
    private Header? _header;
    private long? _weight;
    private long _totalWeight;
    private long _clausesRead;
    private int _line;

    private DimacsReader()
    {
    }

    /// <exception cref="DimacsException">The text is malformed, or disagrees with its header.</exception>
    public static Formula Read(TextReader text)
    {
        var reader = new DimacsReader();
        while (text.ReadLine()?.Trim() is { } line && !line.StartsWith('%'))
        {
            reader.ReadLine(line);
        }

        return reader.Finish();
    }

    private void ReadLine(string line)
    {
        _line++;
        if (line.StartsWith('p'))
        {
            ReadHeader(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        }
        else if (!line.StartsWith('c'))
        {
            foreach (Range word in line.AsSpan().SplitAny(' ', '\t'))
            {
                ReadWord(line.AsSpan(word));
            }
        }
    }

    private void ReadHeader(string[] words)
    {
        if (_header is not null || _clausesRead > 0 || _weight is not null)
        {
            throw Error("the header must come once, before the clauses");
        }

        _header = words switch
        {
            ["p", "cnf", var variables, var clauses] => new Header(false, Number(variables), Number(clauses), long.MaxValue),
            ["p", "wcnf", var variables, var clauses] => new Header(true, Number(variables), Number(clauses), long.MaxValue),
            ["p", "wcnf", var variables, var clauses, var top] => new Header(true, Number(variables), Number(clauses), Number(top)),
            _ => throw Error("the header must be 'p cnf VARIABLES CLAUSES' or 'p wcnf VARIABLES CLAUSES TOP'"),
        };
        if (_header.Variables is < 0 or > MostVariables)
        {
            throw Error($"the number of variables must be from 0 to {MostVariables}");
        }
    }

    private void ReadWord(ReadOnlySpan<char> word)
    {
        if (word.IsEmpty)
        {
            return;
        }

        if (_weight is null && _header is not { IsWeighted: false })
        {
            _weight = word is "h" ? long.MaxValue : Number(word) is >= 0 and var weight ? weight : throw Error("a weight cannot be negative");
            return;
        }

        _weight ??= long.MaxValue;
        long number = Number(word), most = _header?.Variables ?? MostVariables;
        if (number < -most || number > most)
        {
            throw Error($"the literal {number} is beyond the {most} variables allowed");
        }

        if (number != 0)
        {
            _clause.Add(Literal.FromDimacs((int)number));
        }
        else
        {
            EndClause(_weight.Value);
        }
    }

    private void EndClause(long weight)
    {
        if (weight >= (_header?.Top ?? long.MaxValue))
        {
            _formula.AddClause(CollectionsMarshal.AsSpan(_clause));
        }
        else
        {
            _totalWeight += weight < long.MaxValue - _totalWeight ? weight : throw Error("the soft weights add up to more than 63 bits");
            _formula.AddSoftClause(weight, CollectionsMarshal.AsSpan(_clause));
        }

        _clause.Clear();
        _weight = null;
        _clausesRead++;
    }

    private Formula Finish()
    {
        if (_weight is not null)
        {
            throw Error("the last clause does not end with 0; the file may be cut short");
        }

        if (_header is not null && _header.Clauses != _clausesRead)
        {
            throw Error($"the header announces {_header.Clauses} clauses, but the file has {_clausesRead}");
        }

        while (_formula.VariableCount < _header?.Variables)
        {
            _formula.NewVariable();
        }

        return _formula;
    }

    private long Number(ReadOnlySpan<char> word) => long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number)
        ? number
        : throw Error($"'{word[..Math.Min(word.Length, 30)]}' is not a whole number");

    private DimacsException Error(string message) => new(_line, message);

    private sealed record Header(bool IsWeighted, long Variables, long Clauses, long Top);
}
