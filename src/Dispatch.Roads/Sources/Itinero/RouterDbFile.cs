using Dispatch.Input;

namespace Dispatch.Roads.Sources.Itinero;

/// <summary>The parts of an Itinero .routerdb file that routing needs. It has no table of contents, so every other section is walked past.</summary>
/// <param name="EdgeTags">The tags that give each edge its speed and direction.</param>
/// <param name="Network">The vertices and edges.</param>
/// <param name="Restrictions">The distinct sequences of vertices that a car may not drive. One vertex alone is a barrier.</param>
internal sealed record RouterDbFile(TagStore EdgeTags, RouterDbNetwork Network, IReadOnlyList<uint[]> Restrictions)
{
    private const int OldestVersion = 4;
    private const int NewestVersion = 9;
    private const int GuidBytes = 16;

    /// <summary>The format has no magic number. It opens with a version, a GUID, a small count and a small length.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.Length > 29 && head[0] is > 0 and < 32 && head[18..] is [0, 0, 0, _, _, 0, 0, 0, 0, 0, 0, ..];

    public static RouterDbFile Read(RouterDbInput input)
    {
        int version = input.Read<byte>();
        if (version is < OldestVersion or > NewestVersion)
        {
            throw new InputException(
                input.Path, $"is a .routerdb of version {version}, not {OldestVersion} to {NewestVersion}. Give its OpenStreetMap source.");
        }

        input.Skip(GuidBytes);
        Repeat(input.Read<int>(), () => SkipVehicle(input));
        input.SkipPairList();
        (int shortcutSets, int hierarchies, int restrictionSets) = (input.Read<byte>(), input.Read<byte>(), input.Read<byte>());
        TagStore edgeTags = new(input);
        TagStore.Skip(input);
        Repeat(version >= 6 ? 1 : 0, () => SkipVertexTags(input));
        Repeat(version >= 8 ? 2 : version >= 6 ? 1 : 0, () => SkipColumns(input));
        RouterDbNetwork network = new(input);
        Repeat(shortcutSets, () => SkipShortcuts(input));
        Repeat(hierarchies, () => SkipHierarchy(input));
        List<uint[]> restrictions = [];
        Repeat(restrictionSets, () => ReadRestrictions(input, restrictions));
        return input.IsAtEnd
            ? new(edgeTags, network, [.. restrictions.DistinctBy(vertices => string.Join(' ', vertices))])
            : throw input.Damaged("more follows its last section");
    }

    private static void Repeat(int count, Action read)
    {
        for (int i = 0; i < count; i++)
        {
            read();
        }
    }

    private static void SkipVehicle(RouterDbInput input)
    {
        string type = input.ReadText();
        if (type != "Itinero.Profiles.DynamicVehicle")
        {
            throw new InputException(input.Path,
                $"holds a vehicle of class {Table.Quote(type)}, which only its own program can read. Give the OpenStreetMap source.");
        }

        input.ReadText();
    }

    private static void SkipVertexTags(RouterDbInput input)
    {
        input.Expect(1, "the vertex tags");
        input.Skip(input.Read<uint>(), sizeof(uint));
        TagStore.Skip(input);
    }

    private static void SkipColumns(RouterDbInput input)
    {
        input.Expect(1, "a set of columns");
        Repeat(input.Read<byte>(), () =>
        {
            input.ReadText();
            input.Expect(3, "a column");
            int elementBytes = input.Read<byte>() switch
            {
                0 or 1 or 4 => 4,
                2 or 3 or 5 => 8,
                6 or 7 => 2,
                _ => throw input.Damaged("a column has an unknown type"),
            };
            input.Skip(input.Read<long>(), elementBytes);
        });
    }

    private static void SkipShortcuts(RouterDbInput input)
    {
        input.ReadText();
        input.Expect(1, "a set of shortcuts");
        input.ReadText();
        input.SkipPairList();
        foreach (uint words in input.ReadArray<uint>(2))
        {
            TagStore.Skip(input);
            input.Skip(words, sizeof(uint));
        }
    }

    private static void SkipHierarchy(RouterDbInput input)
    {
        input.ReadText();
        bool isOldKind = input.Expect(3, "a contracted graph") == 2;
        input.Skip(isOldKind ? 1 : 2);
        (long vertices, long edges) = (input.Read<long>(), input.Read<long>());
        if (isOldKind)
        {
            long words = input.Read<long>();
            input.Skip(1 + vertices + words, sizeof(uint));
            return;
        }

        (long vertexWords, long edgeWords) = (input.Read<int>(), input.Read<int>());
        input.Skip(vertices, vertexWords * sizeof(uint));
        input.Skip(edges, edgeWords * sizeof(uint));
        input.Skip(sizeof(int));
        input.Skip(edges, (long)input.Read<int>() * sizeof(uint));
    }

    private static void ReadRestrictions(RouterDbInput input, List<uint[]> restrictions)
    {
        bool bindsCars = input.ReadText() is "vehicle" or "motor_vehicle" or "motorcar";
        input.Expect(1, "a set of restrictions");
        input.Skip(1 + sizeof(uint));
        (long hashWords, long indexWords, long dataWords) = (input.Read<uint>(), input.Read<uint>(), input.Read<uint>());
        input.Skip(hashWords + indexWords, sizeof(uint));
        uint[] words = input.ReadArray<uint>(dataWords);
        for (int at = 0; bindsCars && at < words.Length; at += 1 + (int)words[at])
        {
            restrictions.Add(words[at] < words.Length - at && restrictions.Count < MapLimits.RoadsInBans
                ? words[(at + 1)..(at + 1 + (int)words[at])]
                : throw input.Damaged("its restrictions run past their end"));
        }
    }
}
