using Dispatch.Planning.Timetables;

namespace Dispatch.Planning.Tests.Timetables;

public class PictureTests
{
    private static readonly PeriodicNetwork OneRun = new(
        60,
        [new("leaves") { Line = "L", Stop = "A" }, new("arrives") { Line = "L", Stop = "B" }],
        [new("run", 0, 1, 18, 22) { IsRun = true }]);

    [Fact]
    public void A_run_across_the_end_of_the_period_goes_on_from_its_start()
    {
        PeriodicNetwork network = OneRun with { Corridor = [("A", 0), ("B", 8)] };

        Assert.Equal(
            [(55, 0), (60, 2), (0, 2), (15, 8)],
            TimeDistancePicture.Of(network, new Timetable([55, 15]))!.Paths.SelectMany(path => path.Points));
    }

    [Fact]
    public void Without_runs_in_the_corridor_there_is_no_picture() =>
        Assert.Null(TimeDistancePicture.Of(OneRun with { Corridor = [("A", 0), ("C", 8)] }, new Timetable([55, 15])));
}
