using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Dispatch.Input;
using Dispatch.Sat;
using Dispatch.Sat.Dimacs;
using Dispatch.Sat.MaxSat;
using Dispatch.Terminal;

namespace Dispatch.Benchmarks;

/// <summary>Our solver beside CaDiCaL on public CNF files, and alone on WCNF files, with every answer checked.</summary>
internal sealed class SatBenchmark : ICommand
{
    public Command Build(Screen screen)
    {
        var limit = new Option<int>("--limit") { Description = "Wall-clock seconds for each solver on each file", DefaultValueFactory = _ => 20 };
        var only = new Option<string>("--only") { Description = "Only the files whose names hold this", DefaultValueFactory = _ => "" };
        var command = new Command("sat", "Time the SAT solver beside cadical, in CPU seconds.") { limit, only };
        command.SetAction(arguments => Run(arguments.GetRequiredValue(only), arguments.GetValue(limit), screen));
        return command.WithExamples("benchmarks sat", "benchmarks sat --only hole10 --limit 600");
    }

    private static int Run(string only, int limit, Screen screen)
    {
        var table = new TextTable("Family", "Files", "Ours solved", "Ours (s)", "cadical solved", "cadical (s)");
        IEnumerable<string[]> known = File.ReadLines(OutsideData.Path("sat/answers.csv")).Skip(1)
            .Select(line => line.Split(','))
            .Where(row => row[0].Contains(only, StringComparison.Ordinal));
        int wrong = 0;
        foreach (IGrouping<string, string[]> family in known.GroupBy(row => FamilyOf(row[0])))
        {
            List<Attempt> ours = [], theirs = [];
            foreach (string[] row in family)
            {
                using TextReader text = TextFile.Open(OutsideData.Path("sat/" + row[0]));
                Formula formula = DimacsReader.Read(text);
                bool isCnf = row[0].EndsWith(".cnf", StringComparison.Ordinal);
                ours.Add(SolveOurs(formula, isCnf, limit, screen.Interrupted));
                theirs.AddRange(isCnf ? [SolveWithCadical(formula, limit)] : []);
                if (ours[^1].Answer is { } answer && answer != row[3])
                {
                    screen.Warn($"{row[0]}: our answer is {answer}, not {row[3]}");
                    wrong++;
                }
            }

            table.Add([family.Key, $"{ours.Count}", .. Summary(ours), .. Summary(theirs)]);
        }

        screen.Print(table);
        return wrong == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static string FamilyOf(string file) => Path.GetFileNameWithoutExtension(file).Split('-')[0];

    private static string[] Summary(List<Attempt> attempts) => attempts.Count == 0
        ? ["-", "-"]
        : [$"{attempts.Count(attempt => attempt.Answer is not null)}", FormattableString.Invariant($"{attempts.Sum(one => one.Seconds):0.00}")];

    private static Attempt SolveOurs(Formula formula, bool isCnf, int limit, CancellationToken interrupted)
    {
        using var clock = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        clock.CancelAfter(TimeSpan.FromSeconds(limit));
        TimeSpan before = Environment.CpuUsage.TotalTime;
        var solver = new MaxSatSolver(new SatSolver());
        formula.CopyTo(solver);
        MaxSatResult result = solver.Solve(new MaxSatSearch { Cancellation = clock.Token });
        interrupted.ThrowIfCancellationRequested();
        string? answer = result.Status switch
        {
            MaxSatStatus.Infeasible => "UNSAT",
            MaxSatStatus.Optimal => isCnf ? "SAT" : result.Cost.ToString(CultureInfo.InvariantCulture),
            _ => null,
        };
        return new Attempt(answer, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    /// <summary>The formula goes through our writer, since cadical refuses the way that SATLIB files end.</summary>
    private static Attempt SolveWithCadical(Formula formula, int limit)
    {
        using Process cadical = StartCadical(limit);
        Task<string> output = cadical.StandardOutput.ReadToEndAsync();
        DimacsWriter.WriteCnf(formula, cadical.StandardInput);
        cadical.StandardInput.Close();
        cadical.WaitForExit();
        string time = output.Result.Split('\n').Last(line => line.StartsWith("c total process time", StringComparison.Ordinal));
        return new Attempt(
            cadical.ExitCode switch { 10 => "SAT", 20 => "UNSAT", _ => null },
            double.Parse(time.Split(' ', StringSplitOptions.RemoveEmptyEntries)[^2], CultureInfo.InvariantCulture));
    }

    private static Process StartCadical(int limit)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo("cadical", ["-n", "-t", $"{limit}"]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        }
        catch (Win32Exception error)
        {
            throw new InputException("cadical", "cannot be started. Install it, as by 'apt install cadical'.", error);
        }
    }

    /// <summary>The answer, or null if the time ran out, and the CPU time.</summary>
    private sealed record Attempt(string? Answer, double Seconds);
}
