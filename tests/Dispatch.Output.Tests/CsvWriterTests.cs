using System.Globalization;
using CsCheck;

namespace Dispatch.Output.Tests;

public class CsvWriterTests
{
    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("say \"hi\"", "\"say \"\"hi\"\"\"")]
    [InlineData("two\nlines", "\"two\nlines\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-17", "-17")]
    public void Text_stays_one_cell_of_text(string text, string cell) => Assert.Equal(cell, Written(csv => csv.Text(text)));

    [Fact]
    public void Scaled_numbers_are_those_of_decimal_arithmetic() => Gen.Select(Gen.OneOf(Gen.Long, Gen.Long[-2000, 2000]), Gen.Int[0, 7]).Sample(
        (units, decimals) => Assert.Equal(
            (units / (decimal)Math.Pow(10, decimals)).ToString("0.#######", CultureInfo.InvariantCulture),
            Written(csv => csv.Scaled(units, decimals))),
        seed: "000000000001", iter: 2000, threads: 1);

    [Fact]
    public void Unknown_values_are_empty_cells() =>
        Assert.Equal(",,,", Written(csv => csv.Text(null).Integer(null).Number(double.NaN).Scaled(null, 3)));

    private static string Written(Action<CsvWriter> write)
    {
        using StringWriter text = new();
        using (CsvWriter csv = new(text, "h"))
        {
            write(csv);
        }

        return text.ToString()["h\n".Length..];
    }
}
