using System.CommandLine;
using System.Diagnostics;
using Dispatch.Input;
using Dispatch.Planning.Tours;
using Dispatch.Planning.Tours.Files;
using Dispatch.Terminal;
using static System.FormattableString;

namespace Dispatch.Planning.Benchmarks.Tours;

/// <summary>Balanced tours beside the paper's two tables, the exact optima, and the best known with real distances.</summary>
internal sealed class ToursBenchmark : ICommand
{
    private static readonly string[] Parts = ["table1", "table2", "optima", "real"];

    private readonly Argument<string[]> _names = new("NAME") { Description = "Instances, such as burma14; all by default" };
    private readonly Option<string[]> _parts = new("--part") { Description = "Repeat it for several", DefaultValueFactory = _ => Parts };
    private readonly Option<string> _timeLimit = new("--time-limit") { Description = "For each row but Table 1's", DefaultValueFactory = _ => "10s" };
    private readonly Option<string> _proofLimit = new("--proof-limit") { Description = "For each row of Table 1", DefaultValueFactory = _ => "5min" };
    private readonly Option<TourMethod> _method = new("--method") { Description = "For Table 1", DefaultValueFactory = _ => TourMethod.Acyclic };
    private readonly Option<bool> _plain = new("--plain") { Description = "Run Table 1 as the paper does, without our bounds and symmetry breaking" };
    private readonly Option<bool> _full = new("--full") { Description = "Do not stop a row once it equals or beats its reference" };
    private readonly Option<int> _threads = new("--threads") { DefaultValueFactory = _ => new TourSettings(1).Threads };
    private readonly Option<long> _seed = new("--seed") { DefaultValueFactory = _ => 1 };

    public Command Build(Screen screen)
    {
        _parts.AcceptOnlyFromAmong(Parts);
        Command command = new("tours", "Plan min-max tours of TSPLIB instances.")
        {
            _names, _parts, _timeLimit, _proofLimit, _method, _plain, _full, _threads, _seed,
        };
        command.SetAction(parsed => Run(parsed, screen));
        return command.WithExamples("planning-benchmarks tours", "planning-benchmarks tours rat99 --part table2 --part real --full");
    }

    private int Run(ParseResult parsed, Screen screen)
    {
        List<Reference> optima = PublishedTours.Read("optima.csv", "minmax_optimum");
        foreach (string part in parsed.GetRequiredValue(_parts))
        {
            (string title, TextTable table) = part switch
            {
                "table1" => ($"Table 1: {parsed.GetValue(_method)} proves the optimum", Prove(optima, parsed, screen)),
                "table2" => ("Table 2: the default method beside the paper's best after an hour",
                    Search(PublishedTours.BestAfterAnHour, part, parsed, screen)),
                "optima" => ("The default method beside exact optima, run until its proof", Search(optima, part, parsed, screen)),
                _ => ("The default method beside the best known with real distances",
                    Search(PublishedTours.Read("best-known-real-distances.csv", "best_real"), part, parsed, screen)),
            };
            screen.Print(title);
            screen.Print(table);
            screen.Print();
        }

        using Process process = Process.GetCurrentProcess();
        screen.Print(Invariant($"Peak memory: {process.PeakWorkingSet64 >> 20} MB"));
        return ExitCode.Done;
    }

    private static TextTable NewTable(params string[] more) =>
        new(["Instance", "Status", "Vehicles", "Longest", "Reference", "Gap", "Lower bound", "Seconds", "CPU seconds", .. more]) { TextColumns = 2 };

    private bool IsChosen(string instance, ParseResult parsed) => parsed.GetValue(_names) is not { Length: > 0 } names || names.Contains(instance);

    private TextTable Prove(List<Reference> optima, ParseResult parsed, Screen screen)
    {
        TextTable table = NewTable("Paper's seconds");
        foreach ((string instance, int vehicles, var seconds) in PublishedTours.ProofTimes.Where(row => IsChosen(row.Instance, parsed)))
        {
            TourSettings settings = new(vehicles) { Method = parsed.GetValue(_method), IsPlain = parsed.GetValue(_plain) };
            Reference optimum = optima.Single(row => row.Instance == instance && row.Vehicles == vehicles);
            table.Add(
                [.. Measure(optimum, isReal: false, settings, _proofLimit, parsed, screen),
                    Invariant($"{seconds.GetValueOrDefault(settings.Method)}")]);
        }

        return table;
    }

    private TextTable Search(IEnumerable<Reference> references, string part, ParseResult parsed, Screen screen)
    {
        TextTable table = NewTable();
        foreach (Reference reference in references.Where(row => IsChosen(row.Instance, parsed)))
        {
            // Real distances are published to two decimals.
            double target = parsed.GetValue(_full) || part == "optima" ? 0 : (reference.Value ?? int.MaxValue) + (part == "real" ? 0.005 : 0);
            table.Add(Measure(reference, part == "real", new(reference.Vehicles) { Target = target }, _timeLimit, parsed, screen));
        }

        return table;
    }

    private string[] Measure(Reference reference, bool isReal, TourSettings settings, Option<string> timeLimit, ParseResult parsed, Screen screen)
    {
        screen.Interrupted.ThrowIfCancellationRequested();
        TimeSpan length = DurationText.Parse(parsed.GetRequiredValue(timeLimit))
            ?? throw new InputException(timeLimit.Name, $"is not {DurationText.Examples}.");
        TimeSpan before = Environment.CpuUsage.TotalTime;
        using SearchLimit limit = new(length, screen.Interrupted);
        TourProblem problem = TsplibFile.Read(Directory.GetFiles(OutsideData.Path("tours"), reference.Instance + ".*tsp").Single(), isReal);
        TourAnswer answer = TourSolver.Solve(
            problem, settings with { Threads = Math.Max(1, parsed.GetValue(_threads)), Seed = parsed.GetValue(_seed) }, limit);
        double? longest = answer.Status == PlanStatus.Unknown ? null : TourChecker.Check(problem, settings.Vehicles, answer).Max();
        return
        [
            reference.Instance,
            answer.Status.ToString().ToLowerInvariant(),
            Invariant($"{reference.Vehicles}"),
            Invariant($"{longest:0.##}"),
            Invariant($"{reference.Value}"),
            Invariant($"{(longest / reference.Value) - 1:+0.00%;-0.00%;0.00%}"),
            Invariant($"{answer.LowerBound:0.##}"),
            Invariant($"{limit.Elapsed.TotalSeconds:F2}"),
            Invariant($"{(Environment.CpuUsage.TotalTime - before).TotalSeconds:F2}"),
        ];
    }
}
