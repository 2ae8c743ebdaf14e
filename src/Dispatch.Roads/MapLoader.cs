using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Dispatch.Input;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Index;
using Dispatch.Roads.Sources;

namespace Dispatch.Roads;

/// <summary>Turns a map file into a <see cref="RoadNetwork"/>.</summary>
internal static class MapLoader
{
    // Clipping leaves some one-way stubs in every extract, which is not worth a warning.
    private const double UsualConnectedShare = 0.8;

    /// <exception cref="InputException">The options or the map cannot be used.</exception>
    public static RoadNetwork Load(string path, MapOptions options, CancellationToken cancel = default)
    {
        options.Validate();
        MapDraft draft = new(path, options.Speed);
        MapSource source = MapReader.Read(draft, options, cancel);
        StateGraph graph = StateGraphBuilder.Build(path, draft.ToLayout(), draft.Bans);
        HubIndex index = HubIndexBuilder.Build(path, graph.Out, cancel);
        string hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));
        return new(Describe(draft, hash, source, graph), graph, index, ZoneBuilder.Build(graph, index, cancel), draft.Nodes);
    }

    private static MapInfo Describe(MapDraft draft, string contentHash, MapSource source, StateGraph graph)
    {
        long millimetres = graph.Layout.Roads.Sum(road => (long)road.Millimetres);
        if (millimetres < UsualConnectedShare * source.Millimetres)
        {
            draft.Warnings.Add($"Only {100 * millimetres / source.Millimetres}% of the roads, by length, can all be reached from each other. The rest is left out.");
        }

        Bounds bounds = Bounds.Of(graph.Layout.Points);
        return new()
        {
            Path = draft.Path,
            ContentHash = contentHash,
            Fingerprint = Fingerprint(graph),
            Source = source,
            Junctions = graph.Layout.Junctions.Length,
            RoadKm = millimetres / 1e6,
            SouthWest = bounds.SouthWest,
            NorthEast = bounds.NorthEast,
            Warnings = draft.Warnings,
        };
    }

    private static string Fingerprint(StateGraph graph)
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(graph.Layout.Junctions.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(graph.JunctionOf.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(graph.Links.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(graph.LinkEntries.AsSpan()));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
