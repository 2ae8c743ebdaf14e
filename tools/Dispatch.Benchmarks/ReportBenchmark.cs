using System.CommandLine;
using System.Diagnostics;
using Dispatch.Analysis.Reports;
using Dispatch.Analysis.Runs;
using Dispatch.Cli;
using Dispatch.Cli.Running;
using Dispatch.Simulation;
using Dispatch.Simulation.Scenarios;
using Dispatch.Terminal;

namespace Dispatch.Benchmarks;

/// <summary>Times a report as <c>dispatch run</c> writes it: once, after the run, with none of its code compiled yet.</summary>
internal sealed class ReportBenchmark : ICommand
{
    public Command Build(Screen screen)
    {
        Argument<string> file = new("SCENARIO") { DefaultValueFactory = _ => "scenarios/tsukuba.yaml" };
        Command command = new("report", "Times the report of a run, beside the run itself.") { file };
        ScenarioOptions options = new(command);
        command.SetAction(parsed =>
        {
            RunInputs inputs = Preparation.Prepare(ScenarioFile.Read(parsed.GetRequiredValue(file), options.Overrides(parsed)), screen);
            DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatch-report-");
            try
            {
                Measure(inputs, folder.FullName, screen);
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        });
        return command.WithExamples("benchmarks report", "benchmarks report scenarios/tsukuba.yaml --map tsukuba.osm.pbf");
    }

    private static void Measure(RunInputs inputs, string folder, Screen screen)
    {
        TextTable table = new("step", "wall s", "CPU s");
        RunResult? result = null;
        Time("run", () => result = new Runner(AllocatorCatalog.BuiltIn.Create).Record(inputs, folder, cancel: screen.Interrupted));
        ReportedRun run = new(folder, inputs.Scenario, result!, inputs.Network);
        Time("report, compiling included", () => RunReport.Write(run, screen.Interrupted));
        Time("report again", () => RunReport.Write(run, screen.Interrupted));
        screen.Print(table);
        screen.Print($"{run.Tally.Trips.Count:N0} requests; the report has {new FileInfo(Path.Combine(folder, ReportPage.FileName)).Length / 1e6:0.00} MB.");

        void Time(string step, Action work)
        {
            (long started, TimeSpan used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            work();
            table.Add(step, $"{Stopwatch.GetElapsedTime(started).TotalSeconds:0.00}", $"{(Environment.CpuUsage.TotalTime - used).TotalSeconds:0.00}");
        }
    }
}
