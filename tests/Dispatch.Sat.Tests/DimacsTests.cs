using System.Globalization;
using System.Text;
using Dispatch.Sat.Dimacs;
using Dispatch.Sat.MaxSat;

namespace Dispatch.Sat.Tests;

public class DimacsTests
{
    private const string Classic = "p wcnf 3 4 10\n10 1 2 0\n4 -1 0\n5 -2 3 0\n10 -3 0\n";
    private const string Modern = "h 1 2 0\n4 -1 0\n5 -2 3 0\nh -3 0\n";

    [Theory]
    [InlineData(Classic)]
    [InlineData(Modern)]
    [InlineData("c a comment\r\n\r\nh\t1\r\n 2 0 4 -1 0\r\n5 -2  3 0\r\nh -3 0\r\n%\r\n0\r\n")]
    public void Every_spelling_of_a_formula_is_written_back_alike(string text)
    {
        Formula formula = Read(text);

        Assert.Equal(Modern, Write(DimacsWriter.WriteWcnf, formula));
        Assert.Equal("p cnf 3 2\n1 2 0\n-3 0\n", Write(DimacsWriter.WriteCnf, formula));
        Assert.Equal(4, Minimise(formula));
    }

    [Fact]
    public void A_counter_counts_what_a_formula_holds()
    {
        var counter = new ClauseCounter();
        Read(Classic).CopyTo(counter);

        Assert.Equal((3, 2, 2), (counter.VariableCount, counter.ClauseCount, counter.SoftClauseCount));
    }

    [Theory]
    [InlineData("p cnf 2 1\n1 3 0\n", 2, "beyond the 2 variables")]
    [InlineData("p cnf 2 2\n1 2 0\n", 2, "announces 2 clauses")]
    [InlineData("p cnf 2 1\n1 2\n", 2, "cut short")]
    [InlineData("p cnf 2 1\n1 x 0\n", 2, "'x' is not a whole number")]
    [InlineData("h 1 0\np cnf 2 1\n", 2, "before the clauses")]
    [InlineData("-4 1 0\n", 1, "negative")]
    public void A_malformed_file_is_refused_at_its_line(string text, int line, string cause)
    {
        DimacsException error = Assert.Throws<DimacsException>(() => Read(text));

        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_damaged_file_fails_cleanly() =>
        Damage.AssertFailsCleanly<DimacsException>(Encoding.UTF8.GetBytes(Classic), 1000, bytes => Read(Encoding.UTF8.GetString(bytes)));

    /// <summary>The quick files. The benchmark <c>sat</c> checks the answers of the others.</summary>
    [Fact]
    public void Public_instances_get_their_known_answers()
    {
        string[] slow = ["uf250", "uuf200", "hole9", "hole10", "hanoi5", "brock", "auctions"];
        string[][] rows =
            [.. File.ReadLines(Repository.Data("sat/answers.csv")).Skip(1).Where(row => !slow.Any(row.Contains)).Select(row => row.Split(','))];

        Assert.True(rows.Length > 40);
        Assert.All(rows, row =>
        {
            Formula formula = Read(File.ReadAllText(Repository.Data("sat/" + row[0])));
            long? expected = row[3] switch { "SAT" => 0, "UNSAT" => null, var cost => long.Parse(cost, CultureInfo.InvariantCulture) };
            Assert.Equal(expected, Minimise(formula));
        });
    }

    private static long? Minimise(Formula formula)
    {
        var solver = new MaxSatSolver(new SatSolver());
        formula.CopyTo(solver);
        MaxSatResult result = solver.Solve();
        Assert.DoesNotContain(
            Enumerable.Range(0, formula.Count),
            i => result.HasModel && formula.WeightOf(i) == Formula.Hard && !formula[i].ToArray().Any(result.ValueOf));
        return result.HasModel ? result.Cost : null;
    }

    private static Formula Read(string text) => DimacsReader.Read(new StringReader(text));

    private static string Write(Action<Formula, TextWriter> write, Formula formula)
    {
        var text = new StringWriter();
        write(formula, text);
        return text.ToString();
    }
}
