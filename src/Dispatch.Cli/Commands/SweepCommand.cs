using System.CommandLine;
using Dispatch.Analysis.Runs;
using Dispatch.Cli.Running;
using Dispatch.Cli.Sweeping;
using Dispatch.Input;
using Dispatch.Input.Yaml;
using Dispatch.Model;
using Dispatch.Output;
using Dispatch.Simulation.Scenarios;
using Dispatch.Sweeps.Execution;
using Dispatch.Sweeps.Planning;
using Dispatch.Sweeps.Results;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

internal sealed class SweepCommand : ICommand
{
    public Command Build(Screen screen) => new Sweep(screen).Command;

    private sealed class Sweep
    {
        private readonly Argument<string> _file = new("FILE") { Description = "The sweep file" };
        private readonly Option<string> _out = new("--out") { HelpName = "DIR", Description = "The folder to write, or to resume" };
        private readonly Option<string> _seeds = new("--seeds") { HelpName = "N", Description = "How many seeds, instead of the file's" };
        private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Check and list the runs, and make none" };
        private readonly Option<bool> _keepRuns = new("--keep-runs") { Description = "Keep each run's whole folder, not only its summary" };
        private readonly Option<bool> _force = new("--force") { Description = "Write into a folder that holds other things" };
        private readonly Option<bool> _json = new("--json") { Description = "Print the runs as JSON instead of tables" };
        private readonly Screen _screen;
        private readonly ExecutorOptions _executor;
        private readonly ScenarioOptions _scenario;
        private readonly RunnerOptions _runner;

        public Sweep(Screen screen)
        {
            Command = new("sweep", "Run a grid of settings over several seeds, and tabulate the results. The same command resumes it.")
            {
                _file, _out, _seeds, _dryRun, _keepRuns, _force, _json,
            };
            (_screen, _executor, _scenario, _runner) = (screen, new(Command), new(Command), new(Command));
            Command.SetAction(Execute);
            Command.WithExamples(
                "dispatch sweep scenarios/tsukuba-sweep.yaml --out runs/table1",
                "dispatch sweep scenarios/tsukuba-sweep.yaml --out runs/table1 --executor slurm --partition short --time 30min");
        }

        public Command Command { get; }

        private int Execute(ParseResult parsed)
        {
            SweepFolder? folder = parsed.GetValue(_out) is { } path ? new(path, parsed.GetValue(_keepRuns)) : null;
            Runner runner = _runner.CreateRunner(parsed);
            SweepPlan plan = Plan(parsed, runner);
            if (parsed.GetValue(_dryRun))
            {
                SweepResults sweep = plan.Sweep.WithOutcomes(key => folder?.IsDone(key) == true ? folder.ReadOutcome(key) : null);
                Preflight.Check(plan.Runs.Where(run => folder?.IsDone(run.Key) != true), _screen.Interrupted);
                Print(parsed, sweep, SweepOutput.PrintRuns);
                _screen.Note($"{sweep.Runs.Count} runs, {sweep.Runs.Count(run => run.Outcome is null)} of them still to make.");
                return ExitCode.Done;
            }

            return folder is null ? throw new InputException(_out.Name, "is missing. Name the folder for the results.")
                : Environment.GetEnvironmentVariable(BatchScript.RunsVariable) is { } keys ? RunTask(plan, keys.Split(','), folder, _executor.CreateForTask(parsed, runner))
                : RunAll(parsed, plan, folder, _executor.Create(parsed, runner, _screen));
        }

        private SweepPlan Plan(ParseResult parsed, Runner runner)
        {
            SweepFile file = SweepFile.Read(parsed.GetRequiredValue(_file));
            file = parsed.GetValue(_seeds) is { } count ? file with { Seeds = Override.Text("seeds", count, _seeds.Name).ToNode() } : file;
            AllocatorCatalog catalog = _runner.Catalog(parsed);
            Dictionary<string, IAllocatorFactory> tried = [];
            SweepPlan plan = SweepPlan.Of(file, _scenario.Overrides(parsed), CheckAllocator, _screen.Interrupted);
            foreach (PlannedRun run in plan.Runs.DistinctBy(run => string.Join(' ', run.Scenario.AllocatorOptions.Values.Keys)))
            {
                Preparation.WarnOfUnreadOptions(run.Scenario, tried.Values.Distinct(), _screen);
            }

            return plan;

            IAllocatorFactory CheckAllocator(Scenario scenario)
            {
                string choice = string.Join('\0', scenario.Allocator, string.Join('\0', scenario.AllocatorOptions.Values));
                if (tried.TryAdd(choice, catalog.Find(scenario)))
                {
                    runner.Check(scenario);
                }

                return tried[choice];
            }
        }

        private int RunAll(ParseResult parsed, SweepPlan plan, SweepFolder folder, IExecutor executor)
        {
            Preflight.Check(plan.Runs.Where(run => !folder.IsDone(run.Key)), _screen.Interrupted);
            using IDisposable held = folder.Begin(plan.Sweep, parsed.GetValue(_force));
            PlannedRun[] missing = [.. plan.Runs.Where(run => !folder.HasOutcome(run.Key))];
            _screen.Note($"{plan.Runs.Count} runs: {plan.Runs.Count - missing.Length} done before, {missing.Length} to make.");
            SweepResults sweep = _screen.WithProgress(plan.Sweep.Name, progress =>
            {
                executor.Execute(missing, folder, progress, _screen.Interrupted);
                return plan.Sweep.WithOutcomes(folder.ReadOutcome);
            });

            SweepOutput.WriteFiles(folder.Root, sweep);
            Print(parsed, sweep, SweepOutput.PrintTables);
            SweepOutput.PrintRemarks(_screen, sweep);
            _screen.Note($"Wrote {folder.Root}");
            return sweep.Runs.All(run => run.Summary is not null) ? ExitCode.Done : ExitCode.Failed;
        }

        // A task plans the whole sweep again, so a run is never stored under the key of files that have changed since.
        private int RunTask(SweepPlan plan, string[] keys, SweepFolder folder, IExecutor executor)
        {
            PlannedRun[] runs = [.. plan.Runs.IntersectBy(keys, run => run.Key)];
            executor.Execute([.. runs.Where(run => !folder.HasOutcome(run.Key))], folder, _ => { }, _screen.Interrupted);
            return runs.Length == keys.Length
                ? ExitCode.Done
                : throw new InputException(plan.Sweep.Name, "its files, or the program, have changed since this job was submitted. Start the sweep again.");
        }

        private void Print(ParseResult parsed, SweepResults sweep, Action<Screen, SweepResults> forPeople)
        {
            if (parsed.GetValue(_json))
            {
                _screen.Results.WriteLine(JsonText.Indented(sweep.ToJson(withOutcomes: true)));
            }
            else
            {
                forPeople(_screen, sweep);
            }
        }
    }
}
