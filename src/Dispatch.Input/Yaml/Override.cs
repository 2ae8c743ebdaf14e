namespace Dispatch.Input.Yaml;

/// <summary>A value that takes the place of a file's.</summary>
/// <param name="Key">Its dotted key, such as <c>service.max_wait</c>.</param>
/// <param name="Value">The value, as YAML. Paths in it are relative to the working directory.</param>
/// <param name="Source">The option that errors name, such as <c>--taxis</c>.</param>
internal readonly record struct Override(string Key, string Value, string Source)
{
    private YamlNode? Given { get; init; }

    /// <summary>Reads the <c>KEY=VALUE</c> of <c>--set</c>.</summary>
    public static Override Parse(string assignment) => assignment.Split('=', 2) is [var key, var value] && !string.IsNullOrWhiteSpace(key)
        ? new(key.Trim(), value, "--set")
        : throw new InputException("--set", $"cannot read {Table.Quote(assignment)}. Write KEY=VALUE, as in service.max_wait=5min.");

    /// <summary>A value that is taken letter for letter, as a path or a name must be.</summary>
    public static Override Text(string key, string value, string source) =>
        Of(key, new(Origin.OfOption(source)) { Scalar = value, IsQuoted = true });

    /// <summary>A value from another file. Errors name its line there, and its paths are relative to that file.</summary>
    public static Override Of(string key, YamlNode value) => new(key, YamlText.Line(value), value.Origin.Source) { Given = value };

    /// <exception cref="InputException">The key has an empty part or too many, or the value is missing or not YAML.</exception>
    public YamlNode ToNode()
    {
        Origin origin = Given?.Origin ?? Origin.OfOption(Source);
        string[] parts = Key.Split('.');
        return parts.Length > YamlFile.MaxDepth || parts.Any(string.IsNullOrWhiteSpace)
            ? throw origin.Error($"{Table.Quote(Key)} is not a key. Join names with single dots, as in service.max_wait.")
            : Given ?? (string.IsNullOrWhiteSpace(Value)
                ? throw origin.Error($"{Table.Quote(Key)} has no value. Give it one, or none to clear it.")
                : YamlFile.Parse(Value, origin));
    }
}
