using System.Globalization;

namespace Dispatch.Sat.Dimacs;

/// <summary>Writes formulas for other solvers.</summary>
internal static class DimacsWriter
{
    /// <summary>Writes the hard clauses as DIMACS CNF.</summary>
    public static void WriteCnf(Formula formula, TextWriter output)
    {
        output.Write(string.Create(CultureInfo.InvariantCulture, $"p cnf {formula.VariableCount} {formula.ClauseCount}\n"));
        for (int i = 0; i < formula.Count; i++)
        {
            if (formula.WeightOf(i) == Formula.Hard)
            {
                WriteClause(formula[i], output);
            }
        }
    }

    /// <summary>Writes WCNF as the MaxSAT Evaluations have since 2022: no header, and <c>h</c> before a hard clause.</summary>
    public static void WriteWcnf(Formula formula, TextWriter output) => WriteWeighted(formula, "h ", output);

    /// <summary>Writes the older WCNF, whose header gives hard clauses a weight above all the soft ones together.</summary>
    public static void WriteClassicWcnf(Formula formula, TextWriter output)
    {
        long top = 1 + Enumerable.Range(0, formula.Count).Sum(formula.WeightOf);
        output.Write(string.Create(CultureInfo.InvariantCulture, $"p wcnf {formula.VariableCount} {formula.Count} {top}\n"));
        WriteWeighted(formula, string.Create(CultureInfo.InvariantCulture, $"{top} "), output);
    }

    private static void WriteWeighted(Formula formula, string hardMark, TextWriter output)
    {
        for (int i = 0; i < formula.Count; i++)
        {
            if (formula.WeightOf(i) == Formula.Hard)
            {
                output.Write(hardMark);
            }
            else
            {
                WriteNumber(formula.WeightOf(i), output);
            }

            WriteClause(formula[i], output);
        }
    }

    private static void WriteClause(ReadOnlySpan<Literal> clause, TextWriter output)
    {
        foreach (Literal literal in clause)
        {
            WriteNumber(literal.ToDimacs(), output);
        }

        output.Write("0\n");
    }

    private static void WriteNumber(long number, TextWriter output)
    {
        Span<char> text = stackalloc char[21];
        number.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        text[length] = ' ';
        output.Write(text[..(length + 1)]);
    }
}
