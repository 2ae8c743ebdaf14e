using Dispatch.Input.Yaml;

namespace Dispatch.Planning.Rebalancing.Files;

/// <summary>The options that complete an input, as they were typed; null where they were not.</summary>
internal sealed record InputOptions
{
    public YamlNode? Map { get; init; }

    public YamlNode? Speed { get; init; }

    public YamlNode? Fill { get; init; }

    public YamlNode? Trucks { get; init; }

    public YamlNode? Capacity { get; init; }

    public YamlNode? Depot { get; init; }

    public YamlNode? Shift { get; init; }

    public YamlNode? StopTime { get; init; }

    public YamlNode?[] OfFeeds => [Fill, Trucks, Capacity, Depot, Shift, StopTime];

    public static YamlNode? Typed(string option, string? text) => text is null ? null : new YamlNode(Origin.OfOption(option)) { Scalar = text };

    /// <summary>Throws if any of the values is given, since it would have no effect.</summary>
    public static void Refuse(YamlNode?[] values, string reason)
    {
        if (Array.Find(values, value => value is not null) is { } given)
        {
            throw given.Error($"{reason}. Leave it out.");
        }
    }
}
