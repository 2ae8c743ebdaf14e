using System.CommandLine;
using System.IO.Compression;
using Dispatch.Input;
using Dispatch.Output;
using Dispatch.Roads;
using Dispatch.Roads.Download;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands.Maps;

internal static class MapDownloadCommand
{
    public static Command Build(Screen screen)
    {
        Argument<string> area = new("AREA")
        {
            Description = $"{string.Join(", ", DownloadArea.Towns.Keys)}, or a box in degrees: south,west,north,east.",
        };
        Option<string> output = new("--out")
        {
            Description = "The file to write; gzipped if it ends in .gz. [default: TOWN.osm.gz or map.osm.gz]",
            HelpName = "FILE",
        };
        Option<string> endpoint = new("--endpoint")
        {
            Description = "The Overpass API server.",
            HelpName = "URL",
            DefaultValueFactory = _ => OverpassClient.DefaultEndpoint,
        };
        Option<bool> force = new("--force") { Description = "Replace the file if it exists." };
        Command command = new("download", "Downloads an area's roads from OpenStreetMap.") { area, output, endpoint, force };
        command.SetAction(result =>
        {
            string name = result.GetRequiredValue(area).Trim().ToLowerInvariant();
            Bounds box = DownloadArea.Parse(name);
            OverpassClient client = new(ParseEndpoint(result.GetRequiredValue(endpoint)), screen.Note);
            string path = result.GetValue(output) ?? $"{(DownloadArea.Towns.ContainsKey(name) ? name : "map")}.osm.gz";
            RequireXmlName(path);
            WholeFile.RequireFree(path, result.GetValue(force));

            (byte[] xml, MapSource source) = client.DownloadAsync(box, screen.Interrupted).GetAwaiter().GetResult();
            WholeFile.Write(path, result.GetValue(force), file =>
            {
                using Stream stream = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                    ? new GZipStream(file, CompressionLevel.Optimal)
                    : file;
                stream.Write(xml);
            });
            screen.Print($"Wrote {path}: {source.Junctions:N0} junctions and {source.Millimetres / 1e6:N1} km of road.");
            screen.Print(MapInfoCommand.Credit);
        });
        return command.WithExamples(
            "dispatch map download tsukuba --out maps/tsukuba.osm.gz", "dispatch map download 36.37,139.05,36.42,139.11");
    }

    private static Uri ParseEndpoint(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https"
        ? address
        : throw new InputException("--endpoint", $"{Table.Quote(text)} is not a web address. Write one that starts with https:// or http://.");

    private static void RequireXmlName(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".pbf" or ".bz2" or ".json" or ".routerdb")
        {
            throw new InputException(
                "--out", $"the download is OSM XML, which {Table.Quote(path)} would misname. End the name in .osm or .osm.gz.");
        }
    }
}
