using Dispatch.Input;
using Dispatch.Model;
using Dispatch.Roads.Profiles;

namespace Dispatch.Roads.Sources.Osm;

internal sealed record OsmWay(long[] Nodes, WayRules Rules);

/// <summary>A member of a relation that is a way or a node.</summary>
internal readonly record struct OsmMember(string Role, bool IsWay, long Id);

internal sealed record OsmRestriction(TurnRule Rule, OsmMember[] Members)
{
    public long[] Ids(string role, bool ways) =>
        [.. Members.Where(member => member.Role == role && member.IsWay == ways).Select(member => member.Id).Distinct()];
}

/// <summary>What a profile needs of an OpenStreetMap file in any format. Objects may come in any order, and more than once.</summary>
internal sealed class OsmData(string path, IProfile profile, CancellationToken cancel)
{
    public string Path => path;

    public bool IsSchematic { get; set; }

    /// <summary>How many ways of any kind the file has.</summary>
    public long WayCount { get; private set; }

    public Dictionary<long, Coordinate> Nodes { get; } = [];

    public HashSet<long> Barriers { get; } = [];

    /// <summary>The drivable ways.</summary>
    public Dictionary<long, OsmWay> Ways { get; } = [];

    public Dictionary<long, OsmRestriction> Restrictions { get; } = [];

    public void AddNode(long id, double? latitude, double? longitude, Tags? tags = null)
    {
        cancel.ThrowIfCancellationRequested();
        Nodes[id] = latitude is { } north && longitude is { } east && Coordinate.AreDegrees(north, east)
            ? Coordinate.FromDegrees(north, east)
            : throw new InputException(path, $"node {id} has no valid position. Its lat must be a number within ±90, and its lon within ±180.");
        if (Nodes.Count > MapLimits.Nodes)
        {
            throw MapLimits.TooLarge(path, $"it has over {MapLimits.Nodes:N0} nodes");
        }

        if (tags is { IsEmpty: false } && profile.IsBarrier(tags))
        {
            Barriers.Add(id);
        }
    }

    public void AddWay(long id, ReadOnlySpan<long> nodes, Tags tags)
    {
        cancel.ThrowIfCancellationRequested();
        WayCount++;
        if (profile.ReadWay(tags) is { } rules)
        {
            Ways[id] = new([.. nodes], rules);
        }
    }

    public void AddRelation(long id, IReadOnlyList<OsmMember> members, Tags tags)
    {
        cancel.ThrowIfCancellationRequested();
        if (profile.ReadRestriction(tags, members.Any(member => member is { Role: "via", IsWay: true })) is not TurnRule.None and TurnRule rule)
        {
            Restrictions[id] = new(rule, [.. members]);
        }
    }

    /// <summary>Overpass reports a query that it gave up on in a remark, after whatever data it had by then.</summary>
    public void AddRemark(string remark)
    {
        if (remark.Contains("error", StringComparison.OrdinalIgnoreCase))
        {
            string shown = remark[..Math.Min(remark.Length, 200)].Trim().ReplaceLineEndings(" ");
            throw new InputException(path, $"is incomplete: Overpass reported '{shown}'. Download a smaller area, or try later.");
        }
    }
}
