namespace Dispatch.Sat.Tests;

/// <summary>Small random formulas, and the slow twin of the solver: trying every assignment.</summary>
internal static class RandomClauses
{
    public static Literal[] Literals(Random random, int variables, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new Literal(random.Next(2, 2 * (variables + 1))))];

    public static Literal[] NewVariables(IClauseSink sink, int count) => [.. Enumerable.Range(0, count).Select(_ => sink.NewVariable())];

    public static IEnumerable<Func<Literal, bool>> Assignments(int variables) =>
        Enumerable.Range(0, 1 << variables)
            .Select<int, Func<Literal, bool>>(bits => literal => ((2 * bits >> literal.Variable) & 1) == 1 != literal.IsNegated);

    public static bool Satisfies(this Func<Literal, bool> isTrue, IEnumerable<Literal[]> clauses) => clauses.All(clause => clause.Any(isTrue));

    public static Literal[] AsAssumptions(this Func<Literal, bool> isTrue, IEnumerable<Literal> variables) =>
        [.. variables.Select(variable => isTrue(variable) ? variable : !variable)];
}
