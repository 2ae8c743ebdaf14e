using System.Globalization;

namespace Dispatch.Input.Yaml;

/// <summary>
/// A value of a YAML or JSON file that knows where it was written, so that every error names its line and key. Immutable.
/// Keys match in any letter case, and with a hyphen or a space for an underscore. <see cref="YamlValues"/> has the typed getters.
/// </summary>
/// <example>
/// <code>
/// YamlNode root = YamlFile.Read(path).WithOnly("depot", "stops");
/// long depot = root.Optional("depot")?.Integer(0, 100) ?? 0;
/// string[] stops = [.. root["stops"].Items().Select(stop => stop["name"].Text())];
/// </code>
/// </example>
internal sealed record YamlNode(Origin Origin)
{
    /// <summary>The dotted key that led here, such as <c>demand.areas.0.lat</c>; empty at the root.</summary>
    public string Key { get; init; } = "";

    public string? Scalar { get; init; }

    /// <summary>Whether the scalar was in quotes, so that even <c>none</c> is text.</summary>
    public bool IsQuoted { get; init; }

    public IReadOnlyList<YamlNode>? List { get; init; }

    public IReadOnlyList<(string Name, YamlNode Value)>? Mapping { get; init; }

    public bool IsNull => Scalar is null && List is null && Mapping is null;

    /// <summary>Whether it is null or the word <c>none</c>.</summary>
    public bool IsNone => IsNull || (!IsQuoted && "none".Equals(Scalar, StringComparison.OrdinalIgnoreCase));

    /// <summary>The value of a key that must be given.</summary>
    public YamlNode this[string name] => Find(name) switch
    {
        null => throw Origin.Error($"the key {Table.Quote(KeyOf(name))} is missing. Add it."),
        { IsNull: true } empty => throw empty.Error("has no value. Give it one."),
        var value => value,
    };

    /// <summary>The spelling by which keys are compared.</summary>
    public static string Fold(string key) => WideText.Narrow(key).Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_');

    /// <summary>The value of a key; null if it is left out, empty or <c>none</c>.</summary>
    public YamlNode? Optional(string name) => Find(name) is { IsNone: false } value ? value : null;

    /// <summary>A mapping that may be left out, and is then empty, with no other keys than the known ones.</summary>
    public YamlNode Section(string name, params IReadOnlyList<string> known) =>
        (Optional(name) ?? new(Origin) { Key = KeyOf(name) }).WithOnly(known);

    /// <summary>This mapping, once it is seen to have no other keys than the known ones.</summary>
    public YamlNode WithOnly(params IReadOnlyList<string> known)
    {
        foreach ((string name, YamlNode value) in Entries())
        {
            if (!known.Any(other => Fold(other) == Fold(name)))
            {
                throw value.Origin.Error($"unknown key {Table.Quote(value.Key)}. {Spelling.Suggest(name, known)}");
            }
        }

        return this;
    }

    /// <summary>The keys, as written, and values of a mapping. A null value has none.</summary>
    public IReadOnlyList<(string Name, YamlNode Value)> Entries() =>
        [.. RequireMapping().Select(entry => (entry.Name, entry.Value with { Key = KeyOf(entry.Name) }))];

    /// <summary>The items of a list.</summary>
    public IReadOnlyList<YamlNode> Items() => List is null
        ? throw Unreadable("a list such as [a, b]")
        : [.. List.Select((item, index) => item with { Key = KeyOf(index.ToString(CultureInfo.InvariantCulture)) })];

    /// <summary>The value at a dotted key, or the last one on the way to it that exists.</summary>
    public YamlNode Nearest(string dottedKey)
    {
        YamlNode node = this;
        foreach (string name in dottedKey.Split('.'))
        {
            if (node.IndexOf(name) is not (>= 0 and int index))
            {
                break;
            }

            node = node.List is null ? node.Entries()[index].Value : node.Items()[index];
        }

        return node;
    }

    /// <summary>A copy with another value at a dotted key, or none there for null. A list's item goes by its number from 0 or its name.</summary>
    public YamlNode With(string dottedKey, YamlNode? value)
    {
        string[] parts = dottedKey.Split('.', 2);
        int index = IndexOf(parts[0]);
        if (index < 0 && value is null)
        {
            return this;
        }

        if (index < 0 && Mapping is null && !IsNone)
        {
            throw value!.Origin.Error(List is null
                ? $"{Table.Quote(Key)} is a single value, with no key {Table.Quote(parts[0])} under it. Set {Table.Quote(Key)} itself."
                : $"the list {Table.Quote(Key)} has no item {Table.Quote(parts[0])}. Give an item's name, or its number from 0.");
        }

        if (parts.Length > 1)
        {
            YamlNode child = index < 0 ? new(value!.Origin) : List?[index] ?? Mapping![index].Value;
            value = (child with { Key = KeyOf(parts[0]) }).With(parts[1], value);
        }

        return List is not null
            ? this with { List = Replace(List, index, value is null ? [] : [value]) }
            : this with { Scalar = null, Mapping = Replace(Mapping ?? [], index, value is null ? [] : [(parts[0], value)]) };
    }

    /// <summary>An error at this value. The <paramref name="problem"/> follows its key, and gives the cause and then the cure.</summary>
    public InputException Error(string problem) => Origin.Error(Key.Length == 0 ? problem : $"{Table.Quote(Key)} {problem}");

    /// <summary>An error that says that the value is not what is <paramref name="expected"/>, such as "a number".</summary>
    public InputException Unreadable(string expected)
    {
        string found = Scalar is not null ? Table.Quote(Scalar) : List is not null ? "a list" : Mapping is not null ? "a mapping" : "empty";
        return Error($"is {found}. Write {expected}.");
    }

    private static T[] Replace<T>(IReadOnlyList<T> items, int index, T[] replacement) =>
        index < 0 ? [.. items, .. replacement] : [.. items.Take(index), .. replacement, .. items.Skip(index + 1)];

    private YamlNode? Find(string name) =>
        RequireMapping().Count > 0 && IndexOf(name) is >= 0 and int index ? Mapping![index].Value with { Key = KeyOf(name) } : null;

    private IReadOnlyList<(string Name, YamlNode Value)> RequireMapping() =>
        Mapping ?? (IsNull ? [] : throw Unreadable("keys with values, as in 'key: value' with a space after the colon"));

    private int IndexOf(string name)
    {
        if (List is not null && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number < List.Count)
        {
            return number;
        }

        string folded = Fold(name);
        IEnumerable<string?> names = List?.Select(item => item.Mapping is null ? null : item.Find("name")?.Scalar)
            ?? (Mapping ?? []).Select(entry => entry.Name);
        return names.Index().FirstOrDefault(other => other.Item is not null && Fold(other.Item) == folded, (-1, null)).Index;
    }

    private string KeyOf(string name) => Key.Length == 0 ? name : $"{Key}.{name}";
}
