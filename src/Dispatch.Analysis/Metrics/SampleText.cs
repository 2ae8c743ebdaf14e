namespace Dispatch.Analysis.Metrics;

/// <summary>A metric's values over several seeds, as every table shows them.</summary>
internal static class SampleText
{
    /// <summary>Such as <c>3.94 [0.02]</c>.</summary>
    public static string MeanAndDeviation(this Metric metric, Sample values) =>
        metric.Format(values.Mean) + (values.StandardDeviation is { } deviation ? $" [{metric.Format(deviation)}]" : "");

    /// <summary>A mean difference and half its 95% confidence interval, such as <c>+0.40 ± 0.05</c>.</summary>
    public static string MeanAndMargin(this Metric metric, Sample differences) => differences is { Mean: 0, Margin: 0 }
        ? "0"
        : (differences.Mean > 0 ? "+" : "") + metric.Format(differences.Mean)
            + (differences.Margin is { } margin ? $" ± {metric.Format(margin)}" : "");
}
