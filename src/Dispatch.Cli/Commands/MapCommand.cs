using System.CommandLine;
using Dispatch.Cli.Commands.Maps;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

internal sealed class MapCommand : ICommand
{
    public Command Build(Screen screen) => new Command("map", "Describe a map, route on it, or download one.")
    {
        MapInfoCommand.Build(screen),
        MapRouteCommand.Build(screen),
        MapDownloadCommand.Build(screen),
    }.WithExamples("dispatch map info maps/tsukuba-schematic.osm.gz");
}
