using System.Text.Json.Nodes;
using Dispatch.Terminal;

namespace Dispatch.Planning.Cli.Tests.Timetables;

public sealed class TimetableCommandTests : IDisposable
{
    // Out and back takes at most 50 minutes, and the bus must return after 60.
    private const string Impossible = """
        period: 60
        events: [leaves A, reaches B, leaves B, elsewhere]
        constraints:
          - { name: out, from: leaves A, to: reaches B, lower: 20, upper: 22 }
          - { name: turn, from: reaches B, to: leaves B, lower: 2, upper: 5, relaxable: true }
          - { name: back, from: leaves B, to: leaves A, lower: 20, upper: 23, relaxable: 4 }
          - { name: innocent, from: leaves A, to: elsewhere, lower: 1, upper: 2 }
        """;

    private static readonly string Routes = Repository.File("scenarios/planning/timetable-routes.yaml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_local_train_takes_the_coast_since_the_tunnel_is_busy()
    {
        // The tunnel would cost the local train 18, and 20 for waiting at least ten minutes; the coast costs 28.
        JsonNode plan = Solved(Routes);

        Assert.Equal(("optimal", 35 + 28), ((string)plan["status"]!, (int)plan["objective"]!));
        Assert.Equal("Local takes the coast", (string)plan["paths"]!["Local"]![0]!);
        Assert.Equal(17, (int)plan["times"]!["Express reaches Carr"]!);
        Assert.Null(plan["times"]!["Local takes the tunnel"]);
    }

    [Fact]
    public void Tracks_go_to_the_cheapest_trains_that_do_not_meet()
    {
        // The IC keeps track 1. The RE on 2 moves S1 to 3 and so S2 to 1, for 2 + 1 + 1; the RE on 3 would cost 5.
        JsonNode plan = Solved(Repository.File("scenarios/planning/timetable-tracks.yaml"));

        Assert.Equal(("optimal", 4), ((string)plan["status"]!, (int)plan["objective"]!));
        Assert.Equal(["IC on 1", "RE on 2", "S1 on 3", "S2 on 1"], plan["times"]!.AsObject().Select(each => each.Key));
    }

    [Fact]
    public void As_many_freight_trains_as_fit_are_inserted()
    {
        // Freight may reach the yard from minute 27 to 44 and from 59 to 10. Six minutes apart, that is three trains and two.
        JsonNode plan = Solved(Repository.File("scenarios/planning/timetable-freight.yaml"));

        Assert.Equal(("optimal", 5), ((string)plan["status"]!, (int)plan["objective"]!));
        Assert.Equal(5, plan["paths"]!.AsObject().Count(path => path.Value!.AsArray().Count > 0));
    }

    [Fact]
    public void A_network_of_format_1_is_read()
    {
        string fixture = Repository.File("tests/Dispatch.Planning.Cli.Tests/Fixtures/timetable-network-1.yaml");

        JsonNode plan = Solved(fixture);

        Assert.Equal((4, 1m, 7), ((int)plan["objective"]!, (decimal)plan["weighted_slack"]!, (int)plan["times"]!["reaches B"]!));
        Assert.Equal("early", (string)Assert.Single(plan["dropped"]!.AsArray())!);
        Assert.Equal(4, (int)Solved(fixture, "--objective", "paths")["objective"]!);
    }

    [Theory]
    [InlineData("Timetable-periodic.tim")]
    [InlineData("plan.json")]
    public void A_written_timetable_passes_the_check(string name)
    {
        CliResult solved = CliResult.Of("timetable", Routes, "--time-limit", "10min", "--out", _folder["plan"]).Succeeded();

        JsonNode verdict = CliResult.Of("timetable", Routes, "--check", _folder[$"plan/{name}"], "--json").Succeeded().Json;

        Assert.Contains("Optimal. Flow cost: 63.", solved.Out, StringComparison.Ordinal);
        Assert.Equal(("valid", 63), ((string)verdict["status"]!, (int)verdict["objective"]!));
        Assert.Contains(">Brook<", File.ReadAllText(_folder["plan/timetable.svg"]), StringComparison.Ordinal);
        Assert.Contains("Express reaches Carr,Express,Carr,,17", File.ReadAllLines(_folder["plan/timetable.csv"]));
    }

    [Fact]
    public void The_check_names_what_is_broken()
    {
        string network = _folder.Write("net.txt", "1; 1; 2; 58; 63; 2\n2; 2; 3; 1; 2; 1\n");

        CliResult result = CliResult.Of("timetable", network, "--check", _folder.Write("a.tim", "1; 0\n2; 4\n"));

        Assert.Equal(ExitCode.Failed, result.Exit);
        Assert.StartsWith(
            "Event 3 has no time.\nConstraint 1 takes 64, outside [58, 63].\nInvalid",
            result.Out.ReplaceLineEndings("\n"),
            StringComparison.Ordinal);
    }

    [Fact]
    public void An_infeasible_network_gets_its_conflict_and_can_be_repaired()
    {
        string path = _folder.Write("net.yaml", Impossible);

        CliResult result = CliResult.Of("timetable", path, "--time-limit", "10min", "--json");
        JsonNode repaired = Solved(path, "--objective", "repair");

        Assert.Equal((ExitCode.Failed, "infeasible"), (result.Exit, (string)result.Json["status"]!));
        Assert.Equal(["out", "turn", "back"], result.Json["conflict"]!.AsArray().Select(name => (string)name!));
        Assert.Contains("--objective repair", CliResult.Of("timetable", path, "--time-limit", "10min").Out, StringComparison.Ordinal);
        Assert.Equal(("optimal", 10), ((string)repaired["status"]!, (int)repaired["objective"]!));
        Assert.Equal(10, repaired["relaxed"]!.AsArray().Sum(each => (int)each!["by"]!));
    }

    [Fact]
    public void Clauses_are_exported_with_the_times_first()
    {
        // With a period of 2, variable n says that event n is at 0.
        string network = _folder.Write("net.txt", "2 2 2\n1; 1; 2; 1; 1; 0\n2; 1; 2; 0; 1; 7\n");

        CliResult.Of("timetable", network, "--export", _folder["a.cnf"]).Succeeded();
        CliResult.Of("timetable", network, "--export", _folder["a.wcnf"]).Succeeded();

        Assert.Equal("p cnf 2 2\n-1 -2 0\n1 2 0\n", File.ReadAllText(_folder["a.cnf"]));
        Assert.Contains("7 3 0", File.ReadAllLines(_folder["a.wcnf"]));
        CliResult.Of("timetable", network, "--export", _folder["a.cnf"]).Refused("--force");
    }

    [Theory]
    [InlineData("--objective", "slak", "Did you mean 'slack'?")]
    [InlineData("--objective", "paths", "has no optional flow")]
    [InlineData("--encoding", "1", "no such choice")]
    [InlineData("--period", "1", "from 2 to")]
    [InlineData("--export", "clauses.txt", ".wcnf")]
    [InlineData("--check", "missing.tim", "no such file")]
    public void Bad_options_are_refused(string option, string value, string message) =>
        CliResult.Of("timetable", Routes, option, value).Refused(message);

    [Fact]
    public void LinTims_toy_is_proven_best() =>
        Assert.Equal(
            ("optimal", 1030),
            Solved(Repository.Data("timetable/lintim/toy")) is var plan ? ((string)plan["status"]!, (int)plan["objective"]!) : default);

    /// <summary>With a limit that no test reaches: these networks end by proof.</summary>
    private static JsonNode Solved(params string[] arguments) =>
        CliResult.Of(["timetable", .. arguments, "--time-limit", "10min", "--json"]).Succeeded().Json;
}
