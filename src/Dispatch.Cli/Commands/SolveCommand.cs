using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Dispatch.Allocators.Reordering;
using Dispatch.Allocators.RtssPaper;
using Dispatch.Cli.Snapshots;
using Dispatch.Input;
using Dispatch.Model;
using Dispatch.Output;
using Dispatch.Sat.Dimacs;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

/// <summary><c>dispatch solve</c>: single decisions from snapshot files, by any allocator.</summary>
internal sealed class SolveCommand : ICommand
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "NAME-externality.txt with NAME-WNet.txt beside it, or a .json snapshot from 'run --save-slowest'",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _allocator = new("--allocator") { Description = "The allocator", DefaultValueFactory = _ => "rtss" };
    private readonly Option<bool> _waiting = new("--waiting") { Description = "Let a taxi wait for an early pick-up, which the authors' rule forbids" };
    private readonly Option<string[]> _settings = new("--set") { Description = "An option of the allocator, such as allocator.budget=5000", HelpName = "KEY=VALUE" };
    private readonly Option<string> _wcnf = new("--wcnf") { Description = "Write the formula of rtss-paper, for one snapshot, as WCNF", HelpName = "FILE" };
    private readonly Option<bool> _force = new("--force") { Description = "Replace the WCNF file if it exists" };
    private readonly Option<bool> _json = new("--json") { Description = "Print a line of JSON for each snapshot" };

    public Command Build(Screen screen)
    {
        var command = new Command("solve", "Make single decisions from snapshot files.") { _files, _allocator, _waiting, _settings, _wcnf, _force, _json };
        command.SetAction(arguments => Run(arguments, screen));
        return command.WithExamples(
            "dispatch solve 001-92-externality.txt --allocator rtss-paper --wcnf 001-92.wcnf",
            "dispatch solve runs/tsukuba/slowest/*.json --allocator exact --set allocator.objective=rider-time --json");
    }

    private int Run(ParseResult arguments, Screen screen)
    {
        string[] paths = arguments.GetRequiredValue(_files);
        AllocatorOptions options = ReadOptions(arguments.GetValue(_settings) ?? []);
        IAllocator NewAllocator() => AllocatorCatalog.BuiltIn.Create(arguments.GetRequiredValue(_allocator), options);
        RequireWritableFormula(arguments, NewAllocator(), paths.Length);
        Objective objective = ReadObjective(options);
        Snapshot[] snapshots = Array.ConvertAll(paths, SnapshotFile.Read);
        var table = new TextTable("Snapshot", "Status", "Route", "Taxi", "Cost (s)", "Took (s)") { TextColumns = 3 };
        bool solvedAll = true;
        foreach ((string path, Snapshot snapshot) in paths.Zip(snapshots))
        {
            screen.Interrupted.ThrowIfCancellationRequested();
            List<IAllocator> used = [];
            SnapshotAnswer answer = SnapshotAnswer.Find(
                snapshot with { MayWait = snapshot.MayWait || arguments.GetValue(_waiting) }, () => Remember(NewAllocator(), used), objective);
            WriteFormula(arguments, path, used);
            solvedAll &= answer.Cost is not null;
            table.Add(RowOf(path, answer));
            if (arguments.GetValue(_json))
            {
                screen.Results.WriteLine(JsonText.Line(JsonOf(path, answer, used)));
            }
        }

        if (!arguments.GetValue(_json))
        {
            screen.Print(table);
        }

        return solvedAll ? ExitCode.Done : ExitCode.Failed;
    }

    private static IAllocator Remember(IAllocator allocator, List<IAllocator> used)
    {
        used.Add(allocator);
        return allocator;
    }

    private static AllocatorOptions ReadOptions(string[] settings)
    {
        const string Section = "allocator.";
        Dictionary<string, string> values = [];
        foreach (string setting in settings)
        {
            (string key, string value) = setting.Split('=', 2, StringSplitOptions.TrimEntries) is [var left, var right]
                ? (left, right)
                : throw new InputException($"--set {setting}", "needs the form KEY=VALUE, such as allocator.objective=rider-time.");
            values[key.StartsWith(Section, StringComparison.Ordinal) ? key[Section.Length..] : key] = value;
        }

        return new AllocatorOptions(values, text => DurationText.Parse(text) is { } span ? Duration.FromSeconds(span.TotalSeconds) : null);
    }

    /// <summary>Every allocator's plan is priced by the objective, whether or not it minimises that.</summary>
    private static Objective ReadObjective(AllocatorOptions options)
    {
        try
        {
            return Objective.From(options);
        }
        catch (AllocatorOptionException error)
        {
            throw new InputException($"allocator.{error.Option}", error.Message, error);
        }
    }

    private void RequireWritableFormula(ParseResult arguments, IAllocator allocator, int snapshotCount)
    {
        if (arguments.GetValue(_wcnf) is { } path)
        {
            WholeFile.RequireFree(path, arguments.GetValue(_force));
            if (allocator is not RtssPaperAllocator || snapshotCount > 1)
            {
                throw new InputException("--wcnf", "writes the one formula that rtss-paper makes of one snapshot. Give one file and --allocator rtss-paper.");
            }
        }
    }

    private void WriteFormula(ParseResult arguments, string snapshotPath, List<IAllocator> used)
    {
        if (arguments.GetValue(_wcnf) is { } path)
        {
            WholeFile.WriteText(path, arguments.GetValue(_force), output => DimacsWriter.WriteWcnf(
                used is [RtssPaperAllocator { LastFormula: { } formula }]
                    ? formula
                    : throw new InputException(snapshotPath, "has no single formula: it is too large, time ran out, or its taxis differ on the new ride's time."),
                output));
        }
    }

    private static string[] RowOf(string path, SnapshotAnswer answer) =>
    [
        path,
        answer is { Cost: null, IsProven: false } ? "none found" : answer.Status,
        string.Join(' ', answer.Route ?? []),
        answer.Taxi?.ToString(CultureInfo.InvariantCulture) ?? "",
        answer.Cost?.Seconds.ToString("0.###", CultureInfo.InvariantCulture) ?? "",
        answer.Seconds.ToString("0.0000", CultureInfo.InvariantCulture),
    ];

    private static JsonObject JsonOf(string path, SnapshotAnswer answer, List<IAllocator> used)
    {
        var json = new JsonObject
        {
            ["snapshot"] = path,
            ["status"] = answer.Status,
            ["proven"] = answer.IsProven,
            ["cost"] = answer.Cost?.Seconds,
            ["taxi"] = answer.Taxi,
            ["route"] = answer.Route is null ? null : new JsonArray([.. answer.Route.Select(point => (JsonNode)point)]),
            ["seconds"] = Math.Round(answer.Seconds, 6),
        };
        foreach (IGrouping<string, KeyValuePair<string, double>> figure in used.OfType<IAllocatorStatistics>().SelectMany(one => one.Statistics).GroupBy(pair => pair.Key))
        {
            json[figure.Key] = figure.Sum(pair => pair.Value);
        }

        return json;
    }
}
