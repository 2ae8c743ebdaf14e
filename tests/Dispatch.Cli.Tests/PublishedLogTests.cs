namespace Dispatch.Cli.Tests;

public sealed class PublishedLogTests
{
    [Theory]
    [InlineData("munich-400.csv", "munich", 400)]
    [InlineData("munich-100-prebooked.csv", "munich", 100)]
    [InlineData("nyc-yellow-2015-01-15.csv", "manhattan", 9999)]
    public void A_published_log_replays_without_options_and_passes_verify(string log, string map, int rows)
    {
        using TempFolder folder = new();
        CliResult run = CliResult.Of(
            "replay", Repository.Data($"demand/{log}"), "--map", Repository.Data($"maps/{map}"),
            "--taxis", "5", "--out", folder["run"], "--json").Succeeded();
        Assert.Equal(rows, (int)run.Json["requests"]! + (int)run.Json["skipped_rows"]!);
        Assert.InRange((int)run.Json["served"]!, 50, rows);
        Assert.Contains("Columns: ", run.Error);
        CliResult.Of("verify", folder["run"]).Succeeded();
    }
}
