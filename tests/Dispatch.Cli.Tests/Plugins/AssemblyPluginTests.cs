using System.Text.Json.Nodes;

namespace Dispatch.Cli.Tests.Plugins;

public sealed class AssemblyPluginTests : IDisposable
{
    private readonly Trial _trial = new();

    public void Dispose() => _trial.Dispose();

    [Theory]
    [InlineData("unknown", "it broke a rule", "names an unknown request: 999")]
    [InlineData("drop", "it broke a rule", "drops a rider")]
    [InlineData("throw", "request 0", "it threw InvalidOperationException at FaultyFactory.cs, line ", "out of ideas")]
    [InlineData("start", "while starting", "no licence")]
    [InlineData("end", "while ending", "disk full")]
    [InlineData("idle", "neither accepted, rejected nor held")]
    public void A_fault_names_the_plugin_and_the_cause(string fault, params string[] cause)
    {
        _trial.Run("run", "--plugin", Trial.FaultyDll, "--set", "allocator.fault=" + fault).Refused(["'faulty'", .. cause]);
        _trial.AssertNothingWritten();
    }

    [Fact]
    public void A_hang_ends_the_run()
    {
        _trial.Run("run", "--plugin", Trial.FaultyDll, "--set", "allocator.fault=hang", "--plugin-timeout", "2s")
            .Refused("FaultyPlugin.dll", "it hangs");
        _trial.AssertNothingWritten();
    }

    [Fact]
    public void Ending_the_process_does_not_pass_for_success()
    {
        _trial.RunApart("--plugin", Trial.FaultyDll, "--set", "allocator.fault=exit").Refused("'faulty'", "it ended the process");
        _trial.AssertNothingWritten();
    }

    [Fact]
    public void What_a_plugin_prints_stays_out_of_the_results()
    {
        CliResult result = _trial.RunApart("--plugin", Trial.FaultyDll, "--set", "allocator.fault=print", "--json").Succeeded();
        Assert.Equal(40, (int)result.Json["rejected"]!);
        Assert.Contains("thinking aloud", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Files_that_are_no_plugins_are_refused()
    {
        _trial.Run("run", "--plugin", _trial.Temp["absent.dll"]).Refused("absent.dll");
        _trial.Run("run", "--plugin", _trial.Scenario).Refused("town.yaml", "no .NET library");
        _trial.Run("run", "--plugin", Path.Combine(AppContext.BaseDirectory, "Dispatch.Sat.dll")).Refused("Dispatch.Sat.dll", "has no allocator");
        _trial.Run("run", "--plugin", Trial.SampleDll, "--plugin", _trial.Temp.Write("twin.dll", File.ReadAllBytes(Trial.SampleDll)))
            .Refused("twin.dll", "already");
    }

    [Fact]
    public void Options_are_checked_as_for_built_in_allocators()
    {
        _trial.Run("run", "--plugin", Trial.SampleDll, "--set", "allocator.candidates=0").Refused("allocator.candidates", "from 1 to");
        _trial.Run("run", "--plugin", Trial.SampleDll, "--set", "allocator.candidate=2").Refused("Did you mean 'candidates'?");
    }

    [Theory]
    [InlineData("shortlist")]
    [InlineData("shortlist", "--set", "allocator.candidates=2")]
    [InlineData("sbi", "--allocator", "sbi")]
    [InlineData("sbi", "--set", "allocator.name=sbi")]
    [InlineData("nearest", "--allocator-command", "unused")]
    public void A_single_plugin_runs_unless_an_option_names_another(string expected, params string[] options) =>
        Assert.Equal(expected, (string?)_trial.Run("run", ["--plugin", Trial.SampleDll, "--json", .. options]).Succeeded().Json["allocator"]);

    [Fact]
    public void A_scenario_cannot_name_code()
    {
        _trial.Run("run", "--set", "allocator.plugin=" + Trial.SampleDll).Refused("allocator.plugin");
        _trial.Run("run", "--set", "allocator={ name: command, command: echo }").Refused("unknown 'command'", "--allocator-command");
    }

    [Fact]
    public void The_list_has_built_in_allocators_and_plugins()
    {
        JsonArray listed = CliResult.Of("allocators", "--plugin", Trial.SampleDll, "--json").Succeeded().Json["allocators"]!.AsArray();
        Assert.Equal(["exact", "nearest", "replan", "rtss", "rtss-paper", "sbi", "shortlist"],
            listed.Select(allocator => (string?)allocator!["name"]));
        Assert.Equal(("candidates", Trial.SampleDll), ((string?)listed[^1]!["options"]![0], (string?)listed[^1]!["plugin"]));
        Assert.Contains("Successive best insertion", CliResult.Of("allocators").Succeeded().Out, StringComparison.Ordinal);
    }
}
