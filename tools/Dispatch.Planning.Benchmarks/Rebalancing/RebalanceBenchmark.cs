using System.CommandLine;
using System.Diagnostics;
using Dispatch.Input;
using Dispatch.Planning.Rebalancing;
using Dispatch.Planning.Rebalancing.Files;
using Dispatch.Terminal;
using static System.FormattableString;

namespace Dispatch.Planning.Benchmarks.Rebalancing;

/// <summary>The methods side by side: on instances with known optima, on synthetic ones of the paper's sizes, and on real feeds.</summary>
internal sealed class RebalanceBenchmark : ICommand
{
    private static readonly OrderedDictionary<string, RebalancingSettings> Methods = new()
    {
        ["auto"] = new(),
        ["mip"] = new() { Method = RebalancingMethod.Mip },
        ["cp-full"] = new() { Method = RebalancingMethod.Cp },
        ["cp-bounds"] = new() { Method = RebalancingMethod.Cp, Reservoir = ReservoirVariant.Bounds },
        ["cp-none"] = new() { Method = RebalancingMethod.Cp, Reservoir = ReservoirVariant.None },
    };

    private readonly Argument<string> _set = new Argument<string>("SET").AcceptOnlyFromAmong("optima", "dellamico", "synthetic", "feeds");
    private readonly Argument<string[]> _names = new("NAME") { Description = "Instances, such as 1Bari30, synthetic-27 or oslo; all by default" };
    private readonly Option<string> _timeLimit =
        new("--time-limit") { Description = "For each instance and method", DefaultValueFactory = _ => "10s" };
    private readonly Option<int> _threads = new("--threads") { DefaultValueFactory = _ => new RebalancingSettings().Threads };
    private readonly Option<long> _seed = new("--seed") { DefaultValueFactory = _ => 1 };
    private readonly Option<string[]> _methods =
        new Option<string[]>("--method") { Description = "Repeat it to compare; auto by default, and all on the synthetic set" }
        .AcceptOnlyFromAmong([.. Methods.Keys]);

    public Command Build(Screen screen)
    {
        Command command = new("rebalance", "Rebalance bikes. The default method stops at a known optimum.") { _set, _names, _timeLimit,
            _methods, _threads, _seed };
        command.SetAction(parsed => Run(parsed, screen));
        return command.WithExamples("planning-benchmarks rebalance optima --method auto --method mip",
            "planning-benchmarks rebalance synthetic --time-limit 5s");
    }

    private static IEnumerable<Instance> InstancesOf(string set) => set switch
    {
        "optima" => KnownOptima(),
        "dellamico" =>
            Directory.GetFiles(OutsideData.Path("rebalancing/dellamico"), "*.json").Order(StringComparer.Ordinal).Select(path => Read(path)),
        "feeds" => [Read(OutsideData.Path("rebalancing/gbfs/oslo")), Read(OutsideData.Path("rebalancing/gbfs/montreal"))],
        _ => SyntheticBikeSystem.PaperSizes.Select(size =>
            new Instance(Invariant($"synthetic-{size.Places}"), () => SyntheticBikeSystem.Generate(size.Places, size.Trucks, 1), null)),
    };

    private static Instance Read(string path, long? optimum = null) =>
        new(Path.GetFileNameWithoutExtension(path), () => RebalancingInput.Read(path).Problem, optimum);

    private static IEnumerable<Instance> KnownOptima()
    {
        Column instance = new("instance"), optimum = new("optimum");
        using Table table = Table.Open(OutsideData.Path("rebalancing/optima.csv"), [instance, optimum]);
        while (table.Next())
        {
            yield return Read(OutsideData.Path($"rebalancing/dellamico/{table.Text(instance)}.json"), table.Integer(optimum));
        }
    }

    private static string[] Measure(RebalancingProblem problem, RebalancingSettings settings, SearchLimit limit, long? optimum)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        RebalancingAnswer answer = RebalancingSolver.Solve(problem, settings, limit);
        using Process process = Process.GetCurrentProcess();
        return
        [
            answer.Plan is { } plan && !RebalancingChecker.Check(problem, plan).IsValid ? "INVALID" : answer.Status.ToString().ToLowerInvariant(),
            Invariant($"{problem.Size}"),
            Invariant($"{answer.Plan?.Cost}"),
            Invariant($"{optimum}"),
            Invariant($"{answer.Bound}"),
            Invariant($"{limit.Elapsed.TotalSeconds:F2}"),
            Invariant($"{(Environment.CpuUsage.TotalTime - before).TotalSeconds:F2}"),
            Invariant($"{process.PeakWorkingSet64 >> 20}"),
        ];
    }

    private int Run(ParseResult parsed, Screen screen)
    {
        TimeSpan length = DurationText.Parse(parsed.GetRequiredValue(_timeLimit))
            ?? throw new InputException(_timeLimit.Name, $"is not {DurationText.Examples}.");
        (string set, string[] names) = (parsed.GetRequiredValue(_set), parsed.GetValue(_names) ?? []);
        string[] methods = parsed.GetValue(_methods) is { Length: > 0 } chosen ? chosen : set == "synthetic" ? [.. Methods.Keys] : ["auto"];
        TextTable table = new("Instance", "Method", "Status", "Places", "Cost", "Optimum", "Bound", "Seconds", "CPU seconds",
            "Peak MB so far")
        { TextColumns = 3 };
        foreach (Instance instance in InstancesOf(set).Where(instance => names.Length == 0 || names.Contains(instance.Name)))
        {
            RebalancingProblem problem = instance.Load();
            foreach (string method in methods)
            {
                screen.Note($"{instance.Name}: {method}");
                RebalancingSettings settings = Methods[method] with
                {
                    Threads = Math.Max(1, parsed.GetValue(_threads)),
                    Seed = parsed.GetValue(_seed),
                    GoodEnough = instance.Optimum ?? 0,
                };
                using SearchLimit limit = new(length, screen.Interrupted);
                table.Add([instance.Name, method, .. Measure(problem, settings, limit, instance.Optimum)]);
            }
        }

        screen.Print(table);
        return ExitCode.Done;
    }

    private sealed record Instance(string Name, Func<RebalancingProblem> Load, long? Optimum);
}
