using Dispatch.Input.Yaml;

namespace Dispatch.Planning.Timetables.Files;

/// <summary>The kinds of value that events, constraints and flows have in common.</summary>
internal static class YamlFields
{
    private const int LongestName = 200;

    /// <summary>Text that fits on one line of a timetable file.</summary>
    public static string Name(this YamlNode node) => node.Text().Trim() is { Length: > 0 and <= LongestName } name && !name.Any(char.IsControl)
        ? name
        : throw node.Unreadable($"a name of 1 to {LongestName} letters on one line");

    public static decimal Weight(this YamlNode node) => NetworkLimits.Rounded(node.Number(0, NetworkLimits.LargestWeight));

    /// <summary>The priority of a constraint or a flow; 1 if it has none.</summary>
    public static int Priority(this YamlNode owner) => (int)(owner.Optional("priority")?.Integer(1, NetworkLimits.LargestPriority) ?? 1);
}
