using System.Text;
using CsCheck;
using Dispatch.Input.Yaml;

namespace Dispatch.Input.Tests.Yaml;

public sealed class YamlFileTests
{
    private const string Sound = """
        Name: "North: 1"
        Max-Wait: 5 min
        base: &base { lat: 36,083, lon: 140.5 }
        stops:
          - { <<: *base, name: Depot, lon: 141 }
          - name: School
            seats: ４
        """;

    [Fact]
    public void Reads_keys_in_any_case_with_merges_and_decimal_commas()
    {
        YamlNode root = Parse(Sound).WithOnly("name", "max_wait", "base", "stops");

        Assert.Equal("North: 1", root["name"].Text());
        Assert.Equal(TimeSpan.FromMinutes(5), root["max_wait"].Elapsed(TimeSpan.Zero, TimeSpan.MaxValue));
        Assert.Equal((36.083, 141), (root["stops"].Items()[0]["lat"].Number(-90, 90), root["stops"].Items()[0]["lon"].Number()));
        Assert.Equal(4, root["stops"].Items()[1]["seats"].Integer());
        Assert.Null(root.Optional("speed"));
    }

    [Fact]
    public void Reads_json_indented_with_tabs() =>
        Assert.Equal([1, 5], Parse("{\n\t\"a\":{\"b\":[1,5]},\n\t\"c\":null\n}")["a"]["b"].Items().Select(item => item.Integer()));

    [Theory]
    [InlineData("a: 1\nsaets: 2", "f.yaml, line 2: unknown key 'saets'. Did you mean 'seats'?")]
    [InlineData("seats: 1\nSeats: 2", "line 2: the key 'Seats' is given twice")]
    [InlineData("a: 1", "the key 'seats' is missing")]
    [InlineData("a: 1\nseats:", "line 2: 'seats' has no value")]
    [InlineData("\nseats: 1.5", "line 2: 'seats' is '1.5'. Write a whole number from 0 to 9.")]
    [InlineData("seats:\n  - 1", "line 1: 'seats' is a list")]
    [InlineData("a:\n\tseats: 1", "Indent with spaces")]
    [InlineData("# title\nseats: 1\na:\n\tb: 1", "line 4: ")]
    [InlineData("a: 1\nseats:\u00A04\nb: 2", "no-break")]
    [InlineData("a: \"C:\\maps\\x\"", "single quotes")]
    [InlineData("a: [1, 2\nseats: 1", "is not valid YAML")]
    [InlineData("a: *.csv", "names no anchor")]
    [InlineData("a: &x [*x]", "names no anchor")]
    [InlineData("a: 1\n---\nseats: 2", "line 3: starts a second document")]
    [InlineData("seats:4", "a space after the colon")]
    public void Errors_name_the_line_and_the_cure(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(text).WithOnly("a", "seats")["seats"].Integer(0, 9)).Message);

    [Fact]
    public void A_comma_that_may_mark_thousands_is_refused() =>
        Assert.Contains("without a comma", Assert.Throws<InputException>(() => Parse("{ r: 1,500 }")["r"].Number(0, 5000)).Message);

    [Fact]
    public void Deep_nesting_and_alias_bombs_are_refused()
    {
        string bomb = "a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 60).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));

        Assert.Contains("aliases repeat", Assert.Throws<InputException>(() => Parse(bomb)).Message);
        Assert.Contains("levels deep", Assert.Throws<InputException>(() => Parse(new string('[', 100_000))).Message);
    }

    [Fact]
    public void Overrides_reach_list_items_by_name_or_number_and_are_blamed_for_their_errors()
    {
        YamlNode root = Parse(Sound)
            .With("stops.school.seats", Override.Parse("k=6").ToNode())
            .With("stops.0.lat", new Override("k", "north", "--lat").ToNode());

        Assert.Equal(6, root["stops"].Items()[1]["seats"].Integer());
        Assert.StartsWith("--lat: 'stops.0.lat' is 'north'", Assert.Throws<InputException>(() => root["stops"].Items()[0]["lat"].Number()).Message);
        Assert.Equal("36,083", root["base"]["lat"].Text());
        Assert.Contains("has no item '2'", Assert.Throws<InputException>(() => root.With("stops.2.lat", root)).Message);
        Assert.Contains("single value", Assert.Throws<InputException>(() => root.With("name.first", root)).Message);
    }

    [Theory]
    [InlineData("seed")]
    [InlineData("=1")]
    [InlineData("seed=")]
    [InlineData("a..b=1")]
    [InlineData("a=[1")]
    public void A_malformed_assignment_names_its_option(string assignment) =>
        Assert.StartsWith("--set: ", Assert.Throws<InputException>(() => Override.Parse(assignment).ToNode()).Message);

    [Fact]
    public void Any_text_is_written_so_that_it_reads_back() =>
        Gen.OneOf(Gen.String[Gen.Char["ab0 ,:#-'\"\\\n\t{}[]*&!~é駅\u2028\u0085\u001b"], 0, 8], Gen.Const("none"), Gen.Const("NULL"),
            Gen.Const("🚕")).Sample(
            text =>
            {
                YamlNode written = YamlText.Mapping(("a", text), ("b", YamlText.List([YamlText.Mapping(("c", text), ("d", text))])));
                YamlNode read = Parse(YamlText.Document(written));
                Assert.Equal(text, read.Optional("a")?.Text());
                Assert.Equal(text, read["b"].Items()[0].Optional("c")?.Text());
            },
            seed: "0000000000a1",
            iter: 500,
            threads: 1);

    [Fact]
    public void Damaged_files_fail_cleanly() =>
        Damage.AssertFailsCleanly<InputException>(Encoding.UTF8.GetBytes(Sound), 2000, bytes => Parse(Encoding.UTF8.GetString(bytes)));

    private static YamlNode Parse(string text) => YamlFile.Parse(text, Origin.OfFile("f.yaml"));
}
