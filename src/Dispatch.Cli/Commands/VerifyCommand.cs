using System.CommandLine;
using Dispatch.Analysis.Comparisons;
using Dispatch.Analysis.Metrics;
using Dispatch.Analysis.Verification;
using Dispatch.Input;
using Dispatch.Input.Yaml;
using Dispatch.Roads;
using Dispatch.Simulation.Scenarios;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

internal sealed class VerifyCommand : ICommand
{
    public Command Build(Screen screen)
    {
        Argument<string> folder = new("RUN_DIR") { Description = "A folder that run, replay or compare wrote" };
        Option<string> map = new("--map") { HelpName = "MAP", Description = "The run's map, if it has moved" };
        Command command = new("verify", "Check a run again from its event log and the map.") { folder, map };
        command.SetAction(parsed =>
        {
            Override[] overrides = parsed.GetValue(map) is { } moved ? [Override.Text("map", moved, map.Name)] : [];
            int failed = RunsIn(parsed.GetRequiredValue(folder)).Count(run => !Verify(run, overrides, screen));
            return failed == 0 ? ExitCode.Done : ExitCode.Failed;
        });
        return command.WithExamples("dispatch verify runs/tsukuba-rtss");
    }

    /// <summary>With <c>--force</c> a folder can come to hold both a run and a comparison, and neither may go unchecked.</summary>
    private static List<string> RunsIn(string folder)
    {
        List<string> runs = File.Exists(Path.Combine(folder, ScenarioFile.Name)) ? [folder] : [];
        if (File.Exists(Path.Combine(folder, Comparison.FileName)))
        {
            runs.AddRange(Comparison.Read(folder).Runs.Select(run => Path.Combine(folder, run.Folder)));
        }

        return runs.Count > 0
            ? runs
            : throw new InputException(folder, "is not a run folder: it has no scenario.yaml. Give a folder that run, replay or compare wrote.");
    }

    private static bool Verify(string folder, Override[] overrides, Screen screen)
    {
        Scenario scenario = ScenarioFile.Read(Path.Combine(folder, ScenarioFile.Name), overrides);
        RoadNetwork network = MapLoader.Load(scenario.Map, scenario.MapOptions, screen.Interrupted);
        (Findings findings, Tally? tally) = Verifier.Verify(folder, scenario, network, screen.Interrupted);
        if (findings.Passed && tally is not null)
        {
            screen.Print($"{folder}: passed. {tally.Trips.Count} requests and {tally.Taxis.Count} taxis; checked {string.Join(", ", Enum.GetValues<Check>().Select(NameOf))}.");
            PrintLateness(tally, screen);
            return true;
        }

        screen.Print($"{folder}: FAILED");
        foreach (Check check in Enum.GetValues<Check>())
        {
            string[] messages = [.. findings.MessagesOf(check)];
            Array.ForEach(messages, message => screen.Print($"  {NameOf(check)}: {message}"));
            if (findings.CountOf(check) > messages.Length)
            {
                screen.Print($"  {NameOf(check)}: and {findings.CountOf(check) - messages.Length} more");
            }
        }

        return false;
    }

    private static void PrintLateness(Tally tally, Screen screen)
    {
        if (tally.Header.DriversChooseRoutes)
        {
            Measurements run = new(tally, []);
            screen.Print($"  Drivers followed learned routes: {Metric.LatePickups.Measure(run)} late pick-ups and {Metric.LateArrivals.Measure(run)} late arrivals.");
        }
    }

    private static string NameOf(Check check) => check.ToString().ToLowerInvariant();
}
