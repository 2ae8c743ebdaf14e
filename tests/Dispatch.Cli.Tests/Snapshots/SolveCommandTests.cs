using System.Text.Json.Nodes;
using Dispatch.Sat;
using Dispatch.Sat.Dimacs;
using Dispatch.Sat.MaxSat;

namespace Dispatch.Cli.Tests.Snapshots;

/// <summary>
/// In the fixture all points lie on a line, where a step right takes 1 s and a step left 2 s. The new ride goes from 30 to 40.
/// Taxi 0 is empty at 100, so it costs 150. Taxi 1 is at 0, with a rider for 50 and a booking from 10 to 20 that is ready
/// after 25 s. If it may wait, it drives straight to 50. If not, its best is 30, 40, 50, 10, 20 at a cost of 140, or 30, 10, 20, 40,
/// 50 at 110, for which it lacks the third seat.
/// </summary>
public class SolveCommandTests
{
    private static readonly string Line = Repository.File("tests/Dispatch.Cli.Tests/Fixtures/snapshots/line-externality.txt");

    [Theory]
    [InlineData("rtss")]
    [InlineData("exact")]
    [InlineData("rtss-paper")]
    public void Proves_the_optimum_under_both_rules(string allocator)
    {
        Assert.Equal("optimal 50 1 [0,1,2,4,5,3]", Solve(Line, "--allocator", allocator, "--waiting"));
        Assert.Equal("optimal 140 1 [0,4,5,3,1,2]", Solve(Line, "--allocator", allocator));
    }

    [Fact]
    public void A_heuristic_is_never_called_optimal() => Assert.StartsWith("feasible ", Solve(Line, "--allocator", "sbi"));

    [Fact]
    public void The_objective_prices_the_answer() =>
        Assert.Equal("optimal -90 1 [0,1,2,4,5,3]", Solve(Line, "--waiting", "--set", "allocator.objective=fleet-time"));

    /// <summary>Taxi 0 would end after its shift. Taxi 1 takes 1 + 4 + 30.5 + 20 + 100 s, and one last halt for both parties.</summary>
    [Fact]
    public void Opens_format_1() =>
        Assert.StartsWith("optimal 175.5 1 [0,2,", Solve(Repository.File("tests/Dispatch.Cli.Tests/Fixtures/snapshots/format-1.json")));

    [Fact]
    public void Each_taxi_may_have_its_own_time_for_the_new_ride()
    {
        using var folder = new TempFolder();
        folder.Write("a-WNet.txt", "1_0\n0 0 0\n5 0 0\n0 90 0\n2_0\n0 0 0\n50 0 0\n0 10 0\n");

        Assert.Equal("optimal 60 1 [0,1,2]", Solve(folder.Write("a-externality.txt", EmptyTaxis(latestArrival: 100))));
    }

    [Fact]
    public void A_request_that_nobody_can_serve_is_infeasible_with_exit_1()
    {
        using var folder = new TempFolder();
        folder.Write("a-WNet.txt", "1_0\n0 0 0\n5 0 0\n0 10 0\n2_0\n0 0 0\n50 0 0\n0 10 0\n");

        CliResult result = CliResult.Of("solve", folder.Write("a-externality.txt", EmptyTaxis(latestArrival: 14)), "--json");

        Assert.Equal((1, "infeasible", true, null), (result.Exit, (string?)result.Json["status"], (bool)result.Json["proven"]!, result.Json["cost"]));
    }

    [Fact]
    public void Prints_a_table_without_json() => Assert.Matches(@"optimal +0 4 5 3 1 2 +1 +140 ", CliResult.Of("solve", Line).Succeeded().Out);

    [Fact]
    public void The_exported_formula_has_the_same_optimum_and_the_reported_size()
    {
        using var folder = new TempFolder();
        string[] arguments = ["solve", Line, "--allocator", "rtss-paper", "--wcnf", folder["line.wcnf"], "--json"];
        JsonNode answer = CliResult.Of(arguments).Succeeded().Json;
        Formula formula = DimacsReader.Read(new StringReader(File.ReadAllText(folder["line.wcnf"])));
        var solver = new MaxSatSolver(new SatSolver());
        formula.CopyTo(solver);

        Assert.Equal(140, solver.Solve().Cost);
        Assert.Equal((2 * ((3 * 3) + (6 * 6)), (3 * 2) + (6 * 5) - 7), ((int)answer["variables"]!, (int)answer["soft_clauses"]!));
        CliResult.Of(arguments).Refused("--force");
    }

    [Theory]
    [InlineData("--allocator", "rts", "Did you mean 'rtss'")]
    [InlineData("--set", "allocator.budget=many", "allocator.budget")]
    [InlineData("--set", "budget", "KEY=VALUE")]
    [InlineData("--wcnf", "unwritten.wcnf", "--allocator rtss-paper")]
    public void Bad_options_are_refused(string option, string value, string message) => CliResult.Of("solve", Line, option, value).Refused(message);

    /// <summary>Every snapshot for <c>exact</c> and a sample for the slower two. The benchmark <c>snapshots</c> checks them all.</summary>
    [Theory]
    [InlineData("exact", "vp,")]
    [InlineData("rtss", "vp,003")]
    [InlineData("rtss-paper", "10v-01_04vp,003")]
    public void Published_snapshots_get_their_known_answers(string allocator, string selection)
    {
        string[][] rows =
            [.. File.ReadLines(Repository.Data("snapshots/answers.csv")).Where(row => row.Contains(selection)).Select(row => row.Split(','))];
        string[] arguments =
            ["solve", .. rows.Select(row => Repository.Data($"snapshots/{row[0]}/{row[1]}-externality.txt")), "--allocator", allocator, "--json"];
        IEnumerable<string> Answers(params string[] rule) => CliResult.Of([.. arguments, .. rule]).Succeeded().Out.Trim().Split('\n')
            .Select(line => JsonNode.Parse(line)!).Select(json => $"{json["status"]} {json["cost"]}");

        Assert.Equal(rows.Select(row => "optimal " + row[2]), Answers());
        Assert.Equal(rows.Select(row => "optimal " + row[3]), Answers("--waiting"));
    }

    private static string EmptyTaxis(int latestArrival) =>
        $"nOfTaxi 2\nnewDemandSize 1\ncapacityOfEachTaxi 1 1\nnoListOfCarried 0 0\nnoListOfAcceptedPoint 0 0\n"
        + $"currenTime 0\ndeadlineOfNewDemand 0 {latestArrival}\n";

    private static string Solve(params string[] arguments)
    {
        JsonNode json = CliResult.Of(["solve", .. arguments, "--json"]).Succeeded().Json;
        Assert.Equal(arguments[0], (string?)json["snapshot"]);
        return $"{json["status"]} {json["cost"]} {json["taxi"]} {json["route"]!.ToJsonString()}";
    }
}
