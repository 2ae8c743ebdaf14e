using System.Globalization;
using Dispatch.Analysis.Metrics;
using Dispatch.Analysis.Runs;
using Dispatch.Sweeps.Results;
using Dispatch.Sweeps.Tables;

namespace Dispatch.Sweeps.Tests;

/// <summary>
/// Worked on paper, with t = 2.776445 for 4 degrees of freedom and 3.182446 for 3, from a table of Student's distribution.
/// The first setting's differences are 0.4, 0.3, 0.5, 0.2, 0.6: mean 0.4, variance 0.025, margin 2.776445 √(0.025 / 5) = 0.196324.
/// In the second a run failed, which leaves -0.1, 0.2, -0.1, 0.3: mean 0.075, variance 0.0425, margin 3.182446 √(0.0425 / 4) = 0.328039.
/// </summary>
public sealed class TableTests
{
    private const string Awkward = @"[a_b|c] 5% \x{<i>}";

    private static readonly double?[] Speeds =
    [
        3.9, 4.1, 3.7, 4.0, 3.8, 2.1, 2.4, 9.0, 2.6, 2.0,
        4.3, 4.4, 4.2, 4.2, 4.4, 2.0, 2.6, null, 2.5, 2.3,
    ];

    // The allocator's axis comes first, so the rows are not neighbours among the runs.
    private static readonly SweepResults Sweep = new(
        "A & B",
        [new("allocator", ["sbi", "rtss"]), new("demand.log", ["=1+1", Awkward])],
        [Metric.AverageSpeed],
        [.. Speeds.Select((speed, i) => Run(i, i < 10 ? "sbi" : "rtss", i % 10 < 5 ? "=1+1" : Awkward, speed))]);

    [Theory]
    [InlineData(0, 5, 0.4, 0.196324, "false")]
    [InlineData(1, 4, 0.075, 0.328039, "true")]
    public void Intervals_are_paired_by_seed(int setting, int pairs, double mean, double margin, string withinNoise)
    {
        string[] row = Text(SweepCsv.WriteDifferences).Split('\n').Where(line => line.Contains("avg_speed_mps")).ElementAt(setting).Split(',');

        Assert.Equal(["rtss", "sbi", "avg_speed_mps", $"{pairs}"], row[1..5]);
        Assert.Equal(mean - margin, double.Parse(row[6], CultureInfo.InvariantCulture), 1e-6);
        Assert.Equal(mean + margin, double.Parse(row[7], CultureInfo.InvariantCulture), 1e-6);
        Assert.Equal(withinNoise, row[8]);
    }

    [Fact]
    public void The_csv_table_has_a_mean_and_a_deviation_for_each_allocator() => Assert.StartsWith(
        "demand.log,avg_speed_mps sbi mean,avg_speed_mps sbi sd,avg_speed_mps rtss mean,avg_speed_mps rtss sd\n'=1+1,3.9,0.158113883,4.3,0.1\n",
        Text(SweepCsv.WriteMeans));

    [Fact]
    public void Every_run_has_a_whole_row()
    {
        string[] lines = Text(SweepCsv.WriteRuns).TrimEnd('\n').Split('\n');

        Assert.Equal(21, lines.Length);
        Assert.Single(lines.CountBy(line => line.Count(',')));
        Assert.Matches(",rtss,3,failed,+lost$", lines[18]);
    }

    [Fact]
    public void Markdown_keeps_text_as_text_and_marks_noise_and_missing_seeds() => Assert.EndsWith(
        """
        | demand.log | Average speed (m/s): rtss |
        | --- | ---: |
        | =1+1 | +0.40 ± 0.20 |
        | \[a\_b\|c\] 5% \\x{\<i\>} | +0.08 ± 0.33 (noise) (n=4) |

        """.ReplaceLineEndings("\n"),
        Text((writer, sweep) => MarkdownTable.Write(writer, ResultGrid.OfDifferences(sweep))));

    [Fact]
    public void Latex_has_the_papers_layout_and_keeps_text_as_text() => Assert.Equal(
        """
        \begin{table}
        \caption{A \& B: mean [standard deviation] over 5 seeds.}
        \begin{tabular}{lrr}
        \hline
         & \multicolumn{2}{c}{Average speed (m/s)} \\
        demand.log & sbi & rtss \\
        \hline
        =1+1 & 3.90 [0.16] & 4.30 [0.10] \\
        {}[a\_b$|$c] 5\% \textbackslash{}x\{$<$i$>$\} & 3.62 [3.02] & 2.35 [0.26] (n=4) \\
        \hline
        \end{tabular}
        \end{table}

        """.ReplaceLineEndings("\n"),
        Text((writer, sweep) => LatexTable.Write(writer, ResultGrid.OfMeans(sweep))));

    private static string Text(Action<TextWriter, SweepResults> write)
    {
        using StringWriter writer = new() { NewLine = "\n" };
        write(writer, Sweep);
        return writer.ToString();
    }

    private static SweepRun Run(int number, string allocator, string log, double? speed) =>
        new($"{number}", [allocator, log], allocator, (number % 5) + 1)
        {
            Outcome = speed is null ? Outcome.Failure("lost") : new(Summary(allocator, speed), null, []),
        };

    private static RunSummary Summary(string allocator, double? speed) => new()
    {
        Scenario = "A",
        Allocator = allocator,
        Seed = 0,
        Taxis = 1,
        Map = "a.osm",
        IsSchematicMap = false,
        Origin = null,
        Figures = new Dictionary<string, double?> { [Metric.AverageSpeed.Key] = speed },
        RejectedByReason = new Dictionary<string, int>(),
    };
}
