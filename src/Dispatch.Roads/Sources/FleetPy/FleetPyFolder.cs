using Dispatch.Input;

namespace Dispatch.Roads.Sources.FleetPy;

/// <summary>The files of a FleetPy network.</summary>
/// <param name="Nodes">Its <c>nodes.csv</c>.</param>
/// <param name="Edges">Its <c>edges.csv</c>.</param>
/// <param name="Crs">Its <c>crs.info</c>, if it has one.</param>
internal sealed record FleetPyFolder(string Nodes, string Edges, string? Crs)
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    public IEnumerable<string> Files => Crs is null ? [Nodes, Edges] : [Nodes, Edges, Crs];

    /// <summary>Finds the files, packed or not, in the network's folder or in its <c>base</c>.</summary>
    public static FleetPyFolder Find(string path)
    {
        string folder = Directory.Exists(Path.Combine(path, "base")) ? Path.Combine(path, "base") : path;
        return FindFile(folder, "nodes.csv") is { } nodes && FindFile(folder, "edges.csv") is { } edges
            ? new(nodes, edges, FindFile(folder, "crs.info"))
            : throw new InputException(
                path, "is a folder, but not a FleetPy network: that has base/nodes.csv and base/edges.csv. Give a map file or such a folder.");
    }

    private static string? FindFile(string folder, string name) => new[] { name, name + ".gz", name + ".bz2" }
        .SelectMany(pattern => Directory.GetFiles(folder, pattern, AnyCase).Order(StringComparer.Ordinal))
        .FirstOrDefault();
}
