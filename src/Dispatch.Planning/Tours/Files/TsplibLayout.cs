namespace Dispatch.Planning.Tours.Files;

/// <summary>How an EDGE_WEIGHT_SECTION lists a matrix. One triangle by columns is the other by rows.</summary>
internal sealed record TsplibLayout(bool IsFull = false, bool IsLowerByRows = false, bool HasDiagonal = false)
{
    public static IReadOnlyDictionary<string, TsplibLayout> ByName { get; } = new Dictionary<string, TsplibLayout>
    {
        ["FULL_MATRIX"] = new(IsFull: true),
        ["UPPER_ROW"] = new(),
        ["LOWER_COL"] = new(),
        ["UPPER_DIAG_ROW"] = new(HasDiagonal: true),
        ["LOWER_DIAG_COL"] = new(HasDiagonal: true),
        ["LOWER_ROW"] = new(IsLowerByRows: true),
        ["UPPER_COL"] = new(IsLowerByRows: true),
        ["LOWER_DIAG_ROW"] = new(IsLowerByRows: true, HasDiagonal: true),
        ["UPPER_DIAG_COL"] = new(IsLowerByRows: true, HasDiagonal: true),
    };

    public int CountFor(int cities) => IsFull ? cities * cities : Triangle(cities);

    /// <summary>Where the leg between two different cities stands in the list.</summary>
    public int IndexOf(int from, int to, int cities)
    {
        (int low, int high) = (Math.Min(from, to), Math.Max(from, to));
        return IsFull ? (from * cities) + to
            : IsLowerByRows ? Triangle(high) + low
            : Triangle(cities) - Triangle(cities - low) + high - low - (HasDiagonal ? 0 : 1);
    }

    private int Triangle(int rows) => rows * (rows + (HasDiagonal ? 1 : -1)) / 2;
}
