using System.CommandLine;
using System.Diagnostics;
using Dispatch.Cli.Commands.Maps;
using Dispatch.Input;
using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.RouteChoice;
using Dispatch.RouteChoice.Driving;
using Dispatch.RouteChoice.Evaluation;
using Dispatch.RouteChoice.Regions;
using Dispatch.RouteChoice.Traces;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands.Routes;

/// <summary>What <c>learn</c> and <c>evaluate</c> learn from: traces or synthetic trips, on the regions of a level.</summary>
internal sealed class TrainingOptions
{
    private readonly Argument<string[]> _traces = new("TRACES")
    {
        Description = "GPX files, or tables with a 'polyline' column or with 'trip', 'time', 'latitude' and 'longitude'",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _synthetic = new("--synthetic") { HelpName = "N", Description = "Use N synthetic trips instead of traces" };
    private readonly Option<string> _level = new("--level")
    {
        HelpName = "L",
        Description = $"The regions' geohash length, in steps of 0.2; by default the finest with at most {RouteSpace.DefaultRegions} regions",
    };

    private readonly RouteOptions _common;

    public TrainingOptions(Command command)
    {
        command.Add(_traces);
        _common = new(command);
        command.Add(_synthetic);
        command.Add(_level);
    }

    public long Seed(ParseResult parsed) => _common.Seed(parsed);

    /// <summary>Learns a model: from every example, or from those that are left when some are held out.</summary>
    public Training Train(ParseResult parsed, Screen screen, bool holdsOut)
    {
        string[] files = parsed.GetValue(_traces) ?? [];
        int? synthetic = RouteOptions.Count(parsed, _synthetic, Examples.SyntheticPerTest, SyntheticTrips.MaxCount);
        RequireOneSource(files, synthetic);
        GeohashLevel? level = Level(parsed);
        RoadNetwork network = _common.LoadMap(parsed, screen);
        Stopwatch clock = Stopwatch.StartNew();
        RouteSpace space = RouteSpace.Compile(network, level, screen.Interrupted);
        TraceSieve? sieve = synthetic is null ? new(space.Regions) : null;
        Examples examples = sieve is null
            ? Generate(space, synthetic.GetValueOrDefault(), holdsOut, Seed(parsed), screen)
            : Read(space, sieve, files, holdsOut, Seed(parsed), screen);
        return new(new(space, examples.Training), examples, sieve, clock.Elapsed);
    }

    private static Examples Generate(RouteSpace space, int count, bool holdsOut, long seed, Screen screen)
    {
        Route[] routes =
            screen.WithProgress("Synthetic trips", progress => SyntheticTrips.Generate(space, count, seed, progress, screen.Interrupted));
        return Examples.OfRoutes(space, routes, holdsOut ? Math.Min(Examples.MaxTests, count / Examples.SyntheticPerTest) : 0);
    }

    private static Examples Read(RouteSpace space, TraceSieve sieve, string[] files, bool holdsOut, long seed, Screen screen)
    {
        IEnumerable<Coordinate[]> accepted = files.SelectMany(file => TraceFile.Read(file, screen.Warn, screen.Interrupted)).Where(trace =>
        {
            screen.Interrupted.ThrowIfCancellationRequested();
            return sieve.Accepts(trace);
        });
        Examples examples = Examples.OfTraces(space, sieve, accepted, holdsOut ? Examples.MaxTests : 0, seed, screen.Interrupted);
        string source = files.Length == 1 ? files[0] : "TRACES";
        return examples.Training.Total == 0 ? throw sieve.NothingToLearn(source)
            : holdsOut && examples.Test.Count == 0 ? throw new InputException(
                source, $"has too few usable traces to test on. One in {Examples.TracesPerTest} is held out, and must follow the map's roads.")
            : examples;
    }

    private void RequireOneSource(string[] files, int? synthetic)
    {
        if (Array.Find(files, file => file.StartsWith("--", StringComparison.Ordinal) && !File.Exists(file)) is { } unknown)
        {
            throw new InputException(unknown, "is neither an option of this command nor a file. See --help.");
        }

        if ((files.Length > 0) == (synthetic is not null))
        {
            throw new InputException(_traces.Name, $"give either files of traces or {_synthetic.Name} N.");
        }
    }

    private GeohashLevel? Level(ParseResult parsed) => MapArguments.Number(parsed, _level) is not { } letters ? null
        : GeohashLevel.FromLetters(letters) ?? throw new InputException(_level.Name, $"cannot use {letters}. Give {GeohashLevel.Range}.");
}
