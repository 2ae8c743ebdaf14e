using Dispatch.Planning.Timetables;
using Dispatch.Planning.Timetables.Encodings;
using Dispatch.Sat;
using Dispatch.Sat.MaxSat;

namespace Dispatch.Planning.Tests.Timetables;

public class EncodingTests
{
    [Fact]
    public void Rectangles_cover_exactly_the_banned_pairs_of_every_gap()
    {
        foreach ((int period, Gap gap) in Enumerable.Range(2, 11).SelectMany(
            period => Enumerable.Range(0, period * period), (period, code) => (period, new Gap(code % period, 1 + (code / period)))))
        {
            Rectangle[] rectangles = gap.Rectangles(period);
            Assert.Equal(rectangles.Length, rectangles.Distinct().Count());
            foreach ((int x, int y) in Enumerable.Range(0, period * period).Select(code => (code / period, code % period)))
            {
                bool isBanned = (y - x - gap.Start + (2 * period)) % period < gap.Length;
                Assert.True(
                    isBanned == rectangles.Any(each => x >= each.X1 && x <= each.X2 && y >= each.Y1 && y <= each.Y2),
                    $"{gap} of {period}");
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_models_of_both_encodings_are_the_valid_timetables(bool withChoices)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            PeriodicNetwork network = Networks.Random(seed, withChoices);
            string[] valid = [.. Networks.ValidTimetables(network).Select(Networks.Spelled).Order(StringComparer.Ordinal)];
            foreach (EncodingStyle style in Enum.GetValues<EncodingStyle>())
            {
                Assert.Equal(valid, Networks.Models(network, style).Select(Networks.Spelled).Order(StringComparer.Ordinal));
            }
        }
    }

    [Fact]
    public void The_exported_formula_costs_the_least_weighted_slack()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            PeriodicNetwork network = Networks.Random(seed, withChoices: false).WithEach((each, _) => each with { Weight = 4 * each.Weight });
            MaxSatSolver solver = new(new SatSolver());
            WholeFormula.Of(network, EncodingStyle.Advanced, withObjective: true).CopyTo(solver);

            MaxSatResult result = solver.Solve();

            Assert.Equal(
                Networks.ValidTimetables(network).Min(each => (decimal?)TimetableChecker.Check(network, each).Objective),
                result.HasModel ? result.Cost : null);
        }
    }

    [Fact]
    public void The_estimate_of_the_clauses_is_close()
    {
        PeriodicNetwork network =
            Networks.Of(60, 3, (0, 1, 3, 62), (1, 2, 70, 75), (2, 0, 3, 57)).WithEach((each, _) => each with { Weight = 1 });

        double clauses = WholeFormula.Of(network, EncodingStyle.Base, withObjective: true).Count;

        Assert.InRange(NetworkEncoder.EstimateClauses(network, new CostModel(network), withObjective: true) / clauses, 0.95, 1.3);
    }
}
