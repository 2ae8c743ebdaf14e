using Dispatch.Input;
using Dispatch.Model;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Tests;

public sealed class RegionTests
{
    // The whole letters are the examples of Wikipedia's article on geohashes.
    [Theory]
    [InlineData(42.605, -5.603, 5, "ezs42")]
    [InlineData(57.64911, 10.40744, 8, "u4pruydq")]
    [InlineData(42.605, -5.603, 4.8, "ezs4.0001")]
    [InlineData(90, 180, 2, "zz")]
    [InlineData(-90, -180, 2, "00")]
    public void Cells_have_their_geohash_as_name(double latitude, double longitude, double letters, string name)
    {
        GeohashLevel level = GeohashLevel.FromLetters(letters)!.Value;
        Assert.Equal(name, level.NameOf(level.CellOf(Coordinate.FromDegrees(latitude, longitude))));
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(5.5)]
    [InlineData(8.2)]
    [InlineData(double.NaN)]
    public void Other_numbers_are_no_level(double letters) => Assert.Null(GeohashLevel.FromLetters(letters));

    [Theory]
    [InlineData(new[] { 3, 4, 5, 2, 1, 4, 7 }, new[] { 3, 4, 7 })]
    [InlineData(new[] { 3, 4, 5, 8, 7 }, new[] { 3, 4, 7 })]
    [InlineData(new[] { 0, 0, 2, 2, 8 }, new[] { 0, 1, 2, 5, 8 })]
    [InlineData(new[] { 0, 1, 4, 3, 0 }, new[] { 0 })]
    public void Loops_and_chords_are_cut_out_and_gaps_bridged(int[] passed, int[] trip) => Assert.Equal(trip, Graphs.Grid(3, 3).ToTrip(passed));

    [Fact]
    public void Any_walk_becomes_a_model_with_the_same_ends()
    {
        SeededRandom random = new(1, "walks");
        for (int round = 0; round < 300; round++)
        {
            RegionGraph graph = Graphs.Connected(12, random);
            int[] passed = [0, .. Enumerable.Range(0, 8).Select(_ => random.Next(12)), 1 + random.Next(11)];
            int[] trip = graph.ToTrip(passed);
            Assert.Equal((0, passed[^1]), (trip[0], trip[^1]));
            Assert.True(new PaperClauses(graph, Diagrams.LearnedDiagram.AssignmentOf(trip, 24)).Hold);
        }
    }

    [Fact]
    public void The_sweep_runs_along_a_narrow_town()
    {
        Cell[] cells = [.. Enumerable.Range(0, 40).Select(cell => new Cell(cell % 2, cell / 2))];
        (Cell, Cell)[] edges = [.. cells.SelectMany(one => cells.Where(one.SharesSideWith).Select(other => (one, other)))];
        Cell[] order = SweepOrder.Of(cells, edges);
        Assert.All(order.Zip(order.Skip(1)), pair => Assert.InRange(Math.Abs(pair.First.Row - pair.Second.Row), 0, 1));
    }

    [Fact]
    public void The_default_level_is_the_finest_with_few_regions()
    {
        RegionMap regions = Towns.Tsukuba.Regions;
        Assert.InRange(regions.Count, 2, RouteSpace.DefaultRegions);
        Assert.True(RegionMap.CountAt(regions.Network, regions.Level.Finer) > RouteSpace.DefaultRegions);
    }

    [Theory]
    [InlineData(8, "Give a coarser level, such as --level")]
    [InlineData(1, "lies within one region")]
    public void A_level_that_cannot_work_is_refused_with_a_cure(double letters, string cure) => Assert.Contains(
        cure, Assert.Throws<InputException>(() => RouteSpace.Compile(Towns.Tsukuba.Regions.Network, GeohashLevel.FromLetters(letters)))
            .Message, StringComparison.Ordinal);
}
