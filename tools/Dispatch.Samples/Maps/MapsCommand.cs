using System.CommandLine;
using System.IO.Compression;
using Dispatch.Output;
using Dispatch.Terminal;

namespace Dispatch.Samples.Maps;

internal sealed class MapsCommand : ICommand
{
    public Command Build(Screen screen)
    {
        Option<string> folder = new("--out") { Description = "The folder to write to.", DefaultValueFactory = _ => "maps" };
        Option<bool> force = new("--force") { Description = "Replace maps that exist." };
        Command command = new("maps", "Writes the schematic maps of Tsukuba and Yokohama.") { folder, force };
        command.SetAction(result =>
        {
            foreach (Town town in Town.All)
            {
                string path = Path.Combine(result.GetRequiredValue(folder), $"{town.Name.ToLowerInvariant()}-schematic.osm.gz");
                WholeFile.Write(path, result.GetValue(force), stream =>
                {
                    using GZipStream packed = new(stream, CompressionLevel.SmallestSize);
                    SchematicWriter.Write(town, new StreetGrid(town), packed);
                });
                screen.Print(path);
            }
        });
        return command.WithExamples("samples maps --force");
    }
}
