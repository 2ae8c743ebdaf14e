using System.CommandLine;
using Dispatch.Output;
using Dispatch.RouteChoice;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands.Routes;

internal static class LearnCommand
{
    public static Command Build(Screen screen)
    {
        Option<string> model = new("--out") { HelpName = "MODEL", Description = "The file to write", DefaultValueFactory = _ => "routes.json" };
        Option<bool> force = new("--force") { Description = "Replace the file" };
        Option<bool> json = new("--json") { Description = "Print JSON" };
        Command command = new("learn", "Learn from GPS traces which routes drivers take, and save the model.") { model, force, json };
        TrainingOptions options = new(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(model);
            WholeFile.RequireFree(path, parsed.GetValue(force));
            Training training = options.Train(parsed, screen, holdsOut: false);
            WholeFile.WriteText(path, parsed.GetValue(force), writer => RouteModelFile.Write(writer, training.Model));
            if (parsed.GetValue(json))
            {
                screen.Results.WriteLine(JsonText.Indented(training.ToJson()));
            }
            else
            {
                training.Print(screen);
            }

            screen.Note($"Wrote {path}. The scenario key drivers.routes makes taxis follow it.");
        });
        return command.WithExamples(
            "dispatch routes learn traces.csv --map porto.osm.pbf --out porto-routes.json",
            "dispatch routes learn --synthetic 2000 --map maps/tsukuba-schematic.osm.gz");
    }
}
