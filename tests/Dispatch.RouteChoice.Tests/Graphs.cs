using Dispatch.Model;
using Dispatch.RouteChoice.Regions;

namespace Dispatch.RouteChoice.Tests;

internal static class Graphs
{
    /// <summary>Numbered row by row.</summary>
    public static RegionGraph Grid(int width, int height) => new(
        width * height,
        Enumerable.Range(0, width * height).SelectMany(cell => new[] { (cell, cell % width == width - 1 ? -1 : cell + 1), (cell, cell + width) })
            .Where(edge => edge.Item2 >= 0 && edge.Item2 < width * height));

    /// <summary>A random tree with some more edges.</summary>
    public static RegionGraph Connected(int count, SeededRandom random) => new(
        count,
        [
            .. Enumerable.Range(1, count - 1).Select(region => (region, random.Next(region))),
            .. Enumerable.Range(0, random.Next(count + 1)).Select(_ => (random.Next(count), random.Next(count)))
            .Where(edge => edge.Item1 != edge.Item2),
        ]);
}
