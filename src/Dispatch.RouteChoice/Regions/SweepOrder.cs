namespace Dispatch.RouteChoice.Regions;

/// <summary>
/// The variable order. A diagram must remember each decided region that has an undecided neighbour, and about triples with each.
/// So a straight line sweeps the map, in that one of 16 directions which keeps the fewest such regions.
/// </summary>
internal static class SweepOrder
{
    private static readonly (int East, int North)[] Axes = [(1, 0), (0, 1), (1, 1), (1, -1), (2, 1), (1, 2), (2, -1), (1, -2)];

    /// <summary>The cells in the best order; of equally good ones, the first tried.</summary>
    public static Cell[] Of(IReadOnlyCollection<Cell> cells, IReadOnlyCollection<(Cell One, Cell Other)> edges) => Axes
        .SelectMany(axis => new[] { axis, (East: -axis.East, North: -axis.North) })
        .Select(way => cells.OrderBy(cell => (Along(cell, way.East, way.North), Along(cell, -way.North, way.East))).ToArray())
        .MinBy(order => EstimateSize(order, edges))!;

    private static int Along(Cell cell, int east, int north) => (cell.Column * east) + (cell.Row * north);

    private static double EstimateSize(Cell[] order, IEnumerable<(Cell One, Cell Other)> edges)
    {
        Dictionary<Cell, int> position = order.Index().ToDictionary(each => each.Item, each => each.Index);
        int[] lastNeeded = [.. Enumerable.Range(0, order.Length)];
        foreach ((Cell one, Cell other) in edges)
        {
            int earlier = Math.Min(position[one], position[other]);
            lastNeeded[earlier] = Math.Max(lastNeeded[earlier], Math.Max(position[one], position[other]));
        }

        int[] forgotten = new int[order.Length];
        Array.ForEach(lastNeeded, step => forgotten[step]++);
        (double size, int remembered) = (0, 0);
        foreach (int count in forgotten)
        {
            remembered += 1 - count;
            size += Math.Pow(3, remembered);
        }

        return size;
    }
}
