using System.CommandLine;
using Dispatch.Cli.Commands.Routes;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

internal sealed class RoutesCommand : ICommand
{
    public Command Build(Screen screen) => new Command("routes", "Learn the routes that drivers take, predict them, or measure how well that works.")
    {
        LearnCommand.Build(screen),
        PredictCommand.Build(screen),
        EvaluateCommand.Build(screen),
    }.WithExamples("dispatch routes evaluate --map maps/tsukuba-schematic.osm.gz --synthetic 1100");
}
