namespace Dispatch.Output.Tests;

public sealed class WholeOutputTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void An_interrupted_folder_leaves_nothing()
    {
        Assert.Throws<OperationCanceledException>(() => WholeFolder.Write<int>(_temp["run"], replace: false, staged =>
        {
            File.WriteAllText(Path.Combine(staged, "half"), "");
            throw new OperationCanceledException();
        }));
        Assert.Empty(Directory.GetFileSystemEntries(_temp.Root));
    }

    [Fact]
    public void A_full_disk_is_one_error_and_keeps_the_old_file()
    {
        string path = _temp.Write("result.txt", "old");
        OutputException error = Assert.Throws<OutputException>(() => WholeFile.WriteText(path, replace: true, writer =>
        {
            writer.Write("half");
            throw new IOException("No space left on device");
        }));
        Assert.Contains("No space left", error.Message, StringComparison.Ordinal);
        Assert.Equal([path], Directory.GetFileSystemEntries(_temp.Root));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void A_full_disk_under_parallel_writers_is_the_same_error()
    {
        OutputException error = Assert.Throws<OutputException>(() => WholeFolder.Write(_temp["run"], replace: false, _ =>
            Parallel.For(0, 2, _ => Parallel.Invoke(() => throw new IOException("No space left on device")))));
        Assert.Contains("cannot be written (No space left on device)", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Files_are_replaced_only_by_force_and_others_stay()
    {
        _temp.Write("run/summary.json", "old");
        _temp.Write("run/notes.txt", "mine");
        Assert.Throws<OutputException>(() => WholeFolder.Write(_temp["run"], replace: false, WriteSummary));
        Assert.Equal("old", File.ReadAllText(_temp["run/summary.json"]));

        WholeFolder.Write(_temp["run"], replace: true, WriteSummary);
        Assert.Equal("new", File.ReadAllText(_temp["run/summary.json"]));
        Assert.Equal(["notes.txt", "summary.json"], Directory.GetFileSystemEntries(_temp["run"]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void An_empty_folder_is_free()
    {
        WholeFolder.Write(_temp.Root, replace: false, WriteSummary);
        Assert.Equal([_temp["summary.json"]], Directory.GetFileSystemEntries(_temp.Root));
    }

    [Fact]
    public void A_folder_under_a_file_cannot_be_written() =>
        Assert.Throws<OutputException>(() => WholeFolder.Write(Path.Combine(_temp.Write("file", ""), "run"), replace: false, WriteSummary));

    private static bool WriteSummary(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "summary.json"), "new");
        return true;
    }
}
