using System.Globalization;

namespace Dispatch.Sat;

/// <summary>
/// A variable or its negation. Variables count from 1, as in DIMACS. Variable 0 is the constant <see cref="False"/>, which
/// is also the default value, so an encoder can leave a variable out and still write its clauses without special cases.
/// </summary>
/// <param name="Code">Twice the variable, plus one if negated: an index for tables by literal.</param>
internal readonly record struct Literal(int Code)
{
    public static Literal False => default;

    public static Literal True => new(1);

    public int Variable => Code >> 1;

    public bool IsNegated => (Code & 1) != 0;

    public bool IsConstant => Code < 2;

    public static Literal operator !(Literal literal) => new(literal.Code ^ 1);

    /// <summary>The literal that DIMACS writes as this number, which is not 0.</summary>
    public static Literal FromDimacs(int number) => new(number > 0 ? 2 * number : (-2 * number) + 1);

    public int ToDimacs() => IsNegated ? -Variable : Variable;

    public override string ToString() => IsConstant ? (IsNegated ? "true" : "false") : ToDimacs().ToString(CultureInfo.InvariantCulture);
}
