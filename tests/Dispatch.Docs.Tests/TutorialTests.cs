using System.IO.Compression;
using System.Text;
using Dispatch.Cli.Tests;

namespace Dispatch.Docs.Tests;

public sealed class TutorialTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void The_tutorial_works_from_top_to_bottom()
    {
        using StreamReader map =
            new(new GZipStream(File.OpenRead(Repository.File("maps/yokohama-schematic.osm.gz")), CompressionMode.Decompress), Encoding.ASCII);
        using OverpassMock overpass = new(OverpassMock.Reply(200, map.ReadToEnd()));
        foreach ((string language, string[] lines, string saveAs) in new Page("docs/tutorial.md").Blocks)
        {
            if (saveAs != "")
            {
                _temp.Write(saveAs, string.Join('\n', lines));
            }

            foreach (string line in lines.Where(_ => language == "sh"))
            {
                Shell.Run(_temp.Root, line.Contains(" download ", StringComparison.Ordinal) ? $"{line} --endpoint {overpass.Endpoint}" : line);
            }
        }

        Assert.Equal(1 + (3 * 2 * 3), File.ReadAllLines(_temp["runs/fleets/runs.csv"]).Length);
        Assert.All(new[] { "runs/first/skipped.csv", "runs/first/report.html", "runs/compare/report.html" },
            file => Assert.True(File.Exists(_temp[file]), file));
        Assert.NotEmpty(Directory.GetFiles(_temp["figures"], "*.svg", SearchOption.AllDirectories));
    }
}
