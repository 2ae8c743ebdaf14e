using Dispatch.Sweeps.Sizing;

namespace Dispatch.Sweeps.Tests.Sizing;

public sealed class SizeSearchTests
{
    [Fact]
    public void It_finds_every_threshold_from_every_start_in_few_trials()
    {
        foreach ((int start, int needed) in from start in Enumerable.Range(1, 70) from needed in Enumerable.Range(1, 70) select (start, needed))
        {
            HashSet<int> tried = [];
            int? found = SizeSearch.Smallest(start, 60, size =>
            {
                Assert.True(size is >= 1 and <= 60 && tried.Add(size));
                return size >= needed ? SizeVerdict.Enough : SizeVerdict.TooSmall;
            });
            Assert.Equal(needed <= 60 ? needed : null, found);
            Assert.InRange(tried.Count, 1, 12);
        }
    }

    [Fact]
    public void On_a_ragged_curve_the_answer_is_enough_and_one_taxi_less_is_not()
    {
        Random random = new(1);
        for (int round = 0; round < 200; round++)
        {
            bool[] isEnough = [false, .. Enumerable.Range(1, 100).Select(size => size + random.Next(20) > 50)];
            int found = SizeSearch.Smallest(random.Next(1, 101), 100, size => isEnough[size] ? SizeVerdict.Enough : SizeVerdict.TooSmall)!.Value;
            Assert.True(isEnough[found] && !isEnough[found - 1]);
        }
    }
}
