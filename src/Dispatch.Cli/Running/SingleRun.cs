using System.CommandLine;
using Dispatch.Analysis.Reports;
using Dispatch.Analysis.Runs;
using Dispatch.Model;
using Dispatch.Output;
using Dispatch.Simulation;
using Dispatch.Simulation.Scenarios;
using Dispatch.Terminal;

namespace Dispatch.Cli.Running;

/// <summary>What <c>run</c> and <c>replay</c> share: one scenario goes into one run folder and one summary.</summary>
internal sealed class SingleRun(Command command, Screen screen)
{
    private readonly OutputOptions _output = new(command);
    private readonly RunnerOptions _runner = new(command, screen.Interrupted);

    public int Execute(ParseResult parsed, Scenario scenario, bool printSettings = false)
    {
        IAllocatorFactory allocator = _runner.Catalog(parsed).Find(scenario);
        scenario = scenario with { Allocator = allocator.Name };
        Runner runner = _runner.CreateRunner(parsed);
        runner.Check(scenario);
        Preparation.WarnOfUnreadOptions(scenario, [allocator], screen);
        string folder = _output.Folder(parsed, $"{scenario.Name} {scenario.Allocator}");

        RunInputs inputs = Preparation.Prepare(scenario, screen);
        if (printSettings)
        {
            screen.Note("Settings (change any with --set KEY=VALUE):");
            foreach ((string key, string value) in ScenarioFile.Describe(scenario))
            {
                screen.Note($"  {key}: {value}");
            }
        }

        RunSummary summary = WholeFolder.Write(folder, _output.Force(parsed), staged =>
        {
            RunResult result = screen.WithProgress(scenario.Allocator, progress => runner.Record(inputs, staged, progress, screen.Interrupted));
            RunReport.Write(new ReportedRun(staged, scenario, result, inputs.Network), screen.Interrupted);
            return result.Summary;
        });

        if (_output.Json(parsed))
        {
            screen.Results.WriteLine(JsonText.Indented(summary.ToJson()));
        }
        else
        {
            ResultTable.Print(screen, summary);
        }

        screen.Note($"Wrote {folder}. To see the run, open {Path.Combine(folder, ReportPage.FileName)}");
        return ExitCode.Done;
    }
}
