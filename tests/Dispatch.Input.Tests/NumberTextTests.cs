using System.Globalization;

namespace Dispatch.Input.Tests;

public sealed class NumberTextTests
{
    [Theory]
    [InlineData(" 12.5 ", 12.5)]
    [InlineData("12,5", 12.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("-1.2E+3", -1200.0)]
    [InlineData("1,2e3", 1200.0)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1,234,567", 1234567.0)]
    [InlineData("1\u00A0234,5", 1234.5)]
    [InlineData("１３９．６", 139.6)]
    [InlineData("\u221273.9", -73.9)]
    [InlineData("1,234", null)]
    [InlineData("1,23,4", null)]
    [InlineData("1.2.3", null)]
    [InlineData("NaN", null)]
    [InlineData("Infinity", null)]
    [InlineData("1e999", null)]
    [InlineData("-", null)]
    [InlineData(".", null)]
    [InlineData("", null)]
    public void A_number_is_read_unless_it_is_ambiguous(string text, double? expected) => Assert.Equal(expected, NumberText.Parse(text));

    [Theory]
    [InlineData("12.0", 12L)]
    [InlineData("９", 9L)]
    [InlineData("9007199254740993", 9007199254740993L)]
    [InlineData("12.5", null)]
    [InlineData("1e30", null)]
    public void A_whole_number_is_exact(string text, long? expected) => Assert.Equal(expected, NumberText.ParseInteger(text));

    [Fact]
    public void The_fast_path_rounds_as_the_runtime_does()
    {
        Random random = new(1);
        for (int i = 0; i < 20_000; i++)
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(12)))
                .ToString($"F{random.Next(17)}", CultureInfo.InvariantCulture);
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NumberText.Parse(text));
        }
    }
}
