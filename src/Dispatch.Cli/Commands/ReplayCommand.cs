using System.CommandLine;
using Dispatch.Cli.Running;
using Dispatch.Input;
using Dispatch.Input.Yaml;
using Dispatch.Simulation.Scenarios;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

internal sealed class ReplayCommand : ICommand
{
    public Command Build(Screen screen)
    {
        Argument<string> log = new("LOG") { Description = "The recorded requests: CSV, TSV, Parquet or xlsx" };
        Command command = new("replay", "Simulate a recorded demand log, without a scenario file.") { log };
        ScenarioOptions options = new(command, without: "--demand");
        SingleRun run = new(command, screen);
        command.SetAction(parsed =>
        {
            if (!options.Has(parsed, "--map") || !(options.Has(parsed, "--taxis") || options.Has(parsed, "--fleet")))
            {
                throw new InputException("replay", "needs a map and a fleet. Give --map MAP, and --taxis N or --fleet CSV.");
            }

            Scenario scenario =
                ScenarioFile.ForReplay([Override.Text("demand.log", parsed.GetRequiredValue(log), "LOG"), .. options.Overrides(parsed)]);
            return run.Execute(parsed, scenario, printSettings: true);
        });
        return command.WithExamples("dispatch replay trips.csv --map city.osm.pbf --taxis 25 --timezone Asia/Tokyo");
    }
}
