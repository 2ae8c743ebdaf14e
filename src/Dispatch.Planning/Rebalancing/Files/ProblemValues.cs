using Dispatch.Input;
using Dispatch.Input.Yaml;
using Dispatch.Model;
using static System.FormattableString;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Rebalancing.Files;

/// <summary>The kinds of value that the readers have in common.</summary>
internal static class ProblemValues
{
    public static int Surplus(this YamlNode node) => (int)node.Integer(-MostBikes, MostBikes);

    public static int Capacity(this YamlNode node) => (int)node.Integer(1, MostBikes);

    public static int TruckCount(this YamlNode? node) => (int)Math.Min(node?.Integer(1) ?? TruckType.Unlimited, TruckType.Unlimited);

    /// <summary>A whole number, or a duration or clock time that comes to whole seconds.</summary>
    public static int Time(this YamlNode node) =>
        (NumberText.ParseInteger(node.Scalar)
            ?? DurationText.Parse(node.Scalar ?? "")?.TotalSeconds) is >= 0 and <= LongestTime and double time && double.IsInteger(time)
            ? (int)time
            : throw node.Unreadable(Invariant($"a whole number from 0 to {LongestTime}, or a time such as 90s, 5min or 8:30"));

    public static Coordinate Position(this YamlNode owner) => Coordinate.FromDegrees(owner["lat"].Number(-90, 90), owner["lon"].Number(-180, 180));

    /// <summary>The items of a list that has one for the depot and one for each station.</summary>
    public static IReadOnlyList<YamlNode> OnePerPlace(this YamlNode node, int size) => node.Items() is var items && items.Count == size
        ? items
        : throw node.Error(Invariant($"has {items.Count} entries. Give {size}: the depot's, and then one for each station."));

    /// <summary>A square matrix of drives. Its diagonal is not read.</summary>
    public static int[][] Matrix(this YamlNode node, int size, Func<YamlNode, int> drive) =>
        [.. node.OnePerPlace(size).Select((row, from) => row.OnePerPlace(size).Select((cell, to) => from == to ? 0 : drive(cell)).ToArray())];
}
