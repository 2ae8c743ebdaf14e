namespace Dispatch.Cli.Tests;

public sealed class InitCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Writes_every_sample_and_they_run_where_they_are()
    {
        CliResult.Of("init", _folder["my study"]).Succeeded();

        Assert.All(Directory.GetFiles(Repository.File("scenarios"), "*", SearchOption.AllDirectories), sample =>
            Assert.Equal(File.ReadAllBytes(sample), File.ReadAllBytes(_folder["my study/" + Path.GetRelativePath(Repository.Root, sample)])));
        Assert.All(["tsukuba", "yokohama"], city => Assert.InRange(
            (int)CliResult.Of("run", _folder[$"my study/scenarios/{city}.yaml"], "--set", "duration=2h", "--allocator", "sbi", "--out",
                _folder[city], "--json")
                .Succeeded().Json["served"]!,
            1,
            300));
    }

    [Fact]
    public void A_changed_sample_is_replaced_only_by_force_and_other_files_stay()
    {
        string notes = _folder.Write("scenarios/mine.yaml", "mine");
        CliResult.Of("init", _folder.Root).Succeeded();
        CliResult.Of("init", _folder.Root).Succeeded();
        string changed = _folder.Write("scenarios/tsukuba.yaml", "changed");

        CliResult.Of("init", _folder.Root).Refused("tsukuba.yaml", "--force");
        Assert.Equal("changed", File.ReadAllText(changed));

        CliResult.Of("init", _folder.Root, "--force").Succeeded();
        Assert.Contains("name: Tsukuba", File.ReadAllText(changed));
        Assert.Equal("mine", File.ReadAllText(notes));
    }

    [Fact]
    public void A_file_is_no_folder() => CliResult.Of("init", _folder.Write("file", "x")).Refused("not the name of a folder");
}
