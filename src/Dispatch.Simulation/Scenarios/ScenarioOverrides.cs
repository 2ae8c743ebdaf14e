using Dispatch.Input.Yaml;

namespace Dispatch.Simulation.Scenarios;

/// <summary>Lays overrides over a scenario's file, and removes the keys that they make pointless.</summary>
internal static class ScenarioOverrides
{
    /// <summary>Of two overrides of one key, the later wins.</summary>
    public static YamlNode Apply(YamlNode root, IReadOnlyList<Override> overrides)
    {
        root.Entries();

        // A new log does away with what the file says of its own demand, but not with options that came before it.
        if (overrides.Any(change => Sets(change, "demand.log") && !change.ToNode().IsNone))
        {
            root = root.With("demand", null).With("duration", null);
        }

        return overrides.Aggregate(root, Apply);
    }

    public static bool Sets(Override change, string key) => YamlNode.Fold(change.Key) == key;

    private static YamlNode Apply(YamlNode root, Override change)
    {
        YamlNode value = change.ToNode();
        return YamlNode.Fold(change.Key).Split('.') switch
        {
            ["map"] => root.With("map_hash", null).With(change.Key, value),
            ["fleet", "taxis"] when !value.IsNone => root.With("fleet.file", null).With(change.Key, value),
            ["fleet", "file"] when !value.IsNone => root.With("fleet.taxis", null).With(change.Key, value),
            ["allocator"] when value.Scalar is not null => WithAllocatorAsMapping(root).With("allocator.name", value),
            ["allocator", _, ..] => WithAllocatorAsMapping(root).With(change.Key, value),
            _ => root.With(change.Key, value),
        };
    }

    private static YamlNode WithAllocatorAsMapping(YamlNode root) =>
        root.Optional("allocator") is { Scalar: not null } name ? root.With("allocator", null).With("allocator.name", name) : root;
}
