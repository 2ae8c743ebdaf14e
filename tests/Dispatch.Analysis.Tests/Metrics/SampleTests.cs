using Dispatch.Analysis.Metrics;

namespace Dispatch.Analysis.Tests.Metrics;

public class SampleTests
{
    [Fact]
    public void The_paired_interval_is_that_of_Students_sleep_data()
    {
        // R's t.test(paired = TRUE) on its `sleep` data gives a mean of 1.58 and an interval of 0.7001142 to 2.4598858.
        Sample differences = Sample.PairedDifferences([1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
            [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0]);
        Assert.Equal(0.7001142, differences.Mean - differences.Margin ?? 0, 1e-6);
        Assert.Equal(2.4598858, differences.Mean + differences.Margin ?? 0, 1e-6);
        Assert.False(differences.IsWithinNoise);
    }

    [Fact]
    public void A_pair_with_an_unknown_side_is_left_out() => Assert.Equal([1, -2], Sample.PairedDifferences([2, null, 1], [1, 5, 3]).Values);

    [Fact]
    public void Quantiles_interpolate() => Assert.Equal(38.5, new Sample([40, 10, 30, 20]).Quantile(0.95) ?? 0, 1e-9);

    [Fact]
    public void Too_few_values_give_nulls()
    {
        Assert.Null(new Sample([]).Mean);
        Assert.Null(new Sample([1]).Margin);
    }
}
