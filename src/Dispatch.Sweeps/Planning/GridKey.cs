using Dispatch.Input;
using Dispatch.Input.Yaml;
using Dispatch.Sweeps.Results;

namespace Dispatch.Sweeps.Planning;

/// <summary>An entry of a sweep's grid: a dotted key of the scenario, with a list of values to try or one value for all runs.</summary>
internal sealed record GridKey(string Key, YamlNode Written)
{
    public bool IsAxis => Written.List is not null;

    public IReadOnlyList<YamlNode> Values => Written switch
    {
        { List: [] } or { IsNull: true } => throw Written.Error("has no values. List some, as in [20, 30], or remove the key."),
        _ => Written.List ?? [Written],
    };

    public Axis ToAxis()
    {
        string[] labels = [.. Values.Select(Label)];
        return labels.CountBy(label => label).FirstOrDefault(label => label.Value > 1).Key is { } twice
            ? throw Written.Error($"has the value {Table.Quote(twice)} twice. Remove one.")
            : new(Key, labels);
    }

    /// <summary>Whether an option leaves nothing of this entry: it sets the same key, one above it, or the other way to give a fleet.</summary>
    public bool IsReplacedBy(Override option)
    {
        string other = YamlNode.Fold(option.Key);
        return (other, Key) switch
        {
            ("allocator.name", "allocator") or ("fleet.taxis", "fleet.file") or ("fleet.file", "fleet.taxis") => true,
            ("allocator", not "allocator") when option.ToNode().Scalar is not null => false,
            _ => Key == other || Key.StartsWith(other + ".", StringComparison.Ordinal),
        };
    }

    // { name: rtss, objective: rider-time } is shown as "rtss objective=rider-time".
    private string Label(YamlNode value) => Key == "allocator" && value.Mapping is { Count: > 0 } entries
        ? string.Join(' ', entries.Select(entry => (YamlNode.Fold(entry.Name) == "name" ? "" : $"{entry.Name}=") + YamlText.Line(entry.Value)))
        : YamlText.Line(value);
}
