namespace Dispatch.Output.Tests;

public class SafeTextTests
{
    [Fact]
    public void Escape_codes_are_spelled_out() => Assert.Equal(@"\u001b[2J筑波\u202e", SafeText.ForTerminal("\u001b[2J筑波\u202e"));

    [Theory]
    [InlineData("=1+1")]
    [InlineData("'=1+1")]
    [InlineData("''+")]
    [InlineData("'quoted'")]
    [InlineData("-5")]
    [InlineData("'-5")]
    [InlineData("")]
    public void The_formula_guard_can_be_undone(string text) => Assert.Equal(text, SafeText.FromSpreadsheet(SafeText.ForSpreadsheet(text)));

    [Theory]
    [InlineData("../../Etc/pass wd", "etc-pass-wd")]
    [InlineData("横浜 2018", "横浜-2018")]
    [InlineData("..", "unnamed")]
    public void A_file_name_cannot_leave_its_folder(string text, string name) => Assert.Equal(name, SafeText.ForFileName(text));
}
