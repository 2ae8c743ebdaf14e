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
    public static void WriteWcnf(Formula formula, TextWriter output)
    {
        for (int i = 0; i < formula.Count; i++)
        {
            if (formula.WeightOf(i) == Formula.Hard)
            {
                output.Write("h ");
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
