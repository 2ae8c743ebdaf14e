using System.CommandLine;
using Dispatch.Analysis.Comparisons;
using Dispatch.Analysis.Reports;
using Dispatch.Analysis.Reports.Figures;
using Dispatch.Cli.Reporting;
using Dispatch.Output;
using Dispatch.Sweeps.Reports;
using Dispatch.Sweeps.Results;
using Dispatch.Terminal;

namespace Dispatch.Cli.Commands;

internal sealed class ExportCommand : ICommand
{
    public Command Build(Screen screen)
    {
        Argument<string> folder = ResultFolder.Argument();
        Option<string> map = ResultFolder.MapOption();
        Option<string> output = new("--out") { HelpName = "DIR", Description = "The folder to write", Required = true };
        Option<bool> force = new("--force") { Description = "Replace the files of the same names that the folder holds" };
        Command command = new("export", "Write trips and taxi paths as GeoJSON, and the report's charts as SVG.") { folder, output, map, force };
        command.SetAction(parsed =>
        {
            (string source, string target) = (parsed.GetRequiredValue(folder), parsed.GetRequiredValue(output));
            ResultFolder results = new(source, parsed.GetValue(map), screen, "only the charts are exported");
            int files = WholeFolder.Write(target, parsed.GetValue(force), staged =>
            {
                Export(results, source, staged, screen.Interrupted);
                return Directory.GetFiles(staged, "*", SearchOption.AllDirectories).Length;
            });
            screen.Note($"Wrote {Wording.Count(files, "file")} to {target}");
        });
        return command.WithExamples("dispatch export runs/tsukuba-rtss --out figures");
    }

    private static void Export(ResultFolder results, string source, string target, CancellationToken cancel)
    {
        switch (results.Kind)
        {
            case ResultKind.Sweep:
                WriteCharts(new SweepFigures(SweepResults.Read(source)).All, target);
                break;
            case ResultKind.Comparison:
                var comparison = Comparison.Read(source);
                IReadOnlyList<ReportedRun> runs = results.ReadFirstSeed(comparison);
                WriteCharts(new ComparisonReport(comparison, runs).Figures, target);
                foreach (ReportedRun compared in runs)
                {
                    GeoJsonExport.Write(compared, Path.Combine(target, SafeText.ForFileName(compared.Summary.Allocator)), cancel);
                }

                break;
            default:
                ReportedRun run = results.ReadRun();
                WriteCharts(RunFigures.Of(run, RunPeriod.Of(run.Tally)), target);
                GeoJsonExport.Write(run, target, cancel);
                break;
        }
    }

    private static void WriteCharts(IEnumerable<Figure> figures, string folder)
    {
        foreach (Figure figure in figures.Where(figure => !figure.IsEmpty))
        {
            File.WriteAllText(Path.Combine(folder, figure.Name + ".svg"), figure.Chart.ToSvg());
        }
    }
}
