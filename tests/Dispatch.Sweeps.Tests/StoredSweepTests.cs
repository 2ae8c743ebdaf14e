using Dispatch.Analysis.Metrics;
using Dispatch.Input;
using Dispatch.Sweeps.Planning;
using Dispatch.Sweeps.Results;
using Dispatch.Sweeps.Tables;

namespace Dispatch.Sweeps.Tests;

public sealed class StoredSweepTests : IDisposable
{
    private static readonly string Fixture = Repository.File("tests/Dispatch.Sweeps.Tests/Fixtures/sweep-v1");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Opens_a_version_1_folder()
    {
        SweepResults sweep = SweepResults.Read(Fixture);

        Assert.Equal(["sbi", "exact objective=fleet-time"], sweep.Allocators);
        Assert.Equal([1, 4], sweep.Seeds);
        Assert.Equal(["5"], Assert.Single(sweep.Rows).Values);
        Assert.Equal([34, 31], sweep.Rows[0].Cells[0].Values(Metric.Served).Values);
    }

    [Fact]
    public void Opens_a_version_1_file() => Assert.Equal(
        SweepResults.Read(Fixture).Runs.Select(run => (run.Values[1], run.Seed)),
        Plan(Fixture + ".yaml").Sweep.Runs.Select(run => (run.Values[1], run.Seed)));

    [Fact]
    public void A_runs_key_follows_the_contents_of_its_files_and_not_their_place()
    {
        Assert.Equal(KeyIn("here", "roads"), KeyIn("moved", "roads"));
        Assert.NotEqual(KeyIn("here", "roads"), KeyIn("here", "other roads"));

        string KeyIn(string folder, string map)
        {
            _folder.Write($"{folder}/m.osm", map);
            _folder.Write($"{folder}/s.yaml", "{ map: m.osm, fleet: { taxis: 1 }, demand: { log: s.yaml } }");
            return Assert.Single(Plan(_folder.Write($"{folder}/sweep.yaml", "scenario: s.yaml\ngrid: { service.max_wait: [5min, 300] }")).Runs).Key;
        }
    }

    [Fact]
    public void Damaged_folders_fail_cleanly()
    {
        string[] files = Directory.GetFiles(Fixture, "*.json", SearchOption.AllDirectories);
        Array.ForEach(files, file => _folder.Write(Path.GetRelativePath(Fixture, file), File.ReadAllBytes(file)));
        foreach (string file in new[] { Directory.GetFiles(_folder["results"])[0], _folder[SweepResults.FileName] })
        {
            byte[] sound = File.ReadAllBytes(file);
            Damage.AssertFailsCleanly<InputException>(sound, 200, bytes =>
            {
                File.WriteAllBytes(file, bytes);
                LatexTable.Write(TextWriter.Null, ResultGrid.OfDifferences(SweepResults.Read(_folder.Root)));
            });
            File.WriteAllBytes(file, sound);
        }
    }

    [Fact]
    public void Damaged_sweep_files_fail_cleanly()
    {
        _folder.Write("m.osm", "roads");
        _folder.Write("s.yaml", "{ map: m.osm, fleet: { taxis: 1 }, demand: { log: s.yaml } }");
        byte[] sound = System.Text.Encoding.UTF8.GetBytes(File.ReadAllText(Fixture + ".yaml").Replace("../../../scenarios/tsukuba", "s"));

        Damage.AssertFailsCleanly<InputException>(sound, 300, bytes => Plan(_folder.Write("sweep.yaml", bytes)));
    }

    private static SweepPlan Plan(string path) =>
        SweepPlan.Of(SweepFile.Read(path), [], scenario => new(scenario.Allocator, null), CancellationToken.None);
}
