using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Dispatch.Input.Yaml;

/// <summary>Makes <see cref="YamlNode"/>s in code, and writes them as YAML that <see cref="YamlFile"/> reads back.</summary>
internal static class YamlText
{
    private static readonly YamlNode Blank = new(new Origin("settings", null, ""));

    /// <summary>A mapping of the entries that have a value: a node, a text, a number or a flag. Empty mappings are left out.</summary>
    public static YamlNode Mapping(params IEnumerable<(string Name, object? Value)> entries) => Blank with
    {
        Mapping = [.. entries.Where(entry => entry.Value is not (null or YamlNode { Mapping: [] })).Select(entry => (entry.Name, Of(entry.Value!)))],
    };

    public static YamlNode List<T>(IEnumerable<T> items)
        where T : notnull => Blank with { List = [.. items.Select(item => Of(item))] };

    /// <summary>The word that clears a limit.</summary>
    public static YamlNode None { get; } = Blank with { Scalar = "none" };

    /// <summary>The value on one line, with brackets and braces.</summary>
    public static string Line(YamlNode node) => node.Scalar ?? Emit(node, blockLevels: -1).TrimEnd();

    /// <summary>A whole file: a line for each key of the first two levels and each mapping in their lists.</summary>
    public static string Document(YamlNode root) => Emit(root, blockLevels: 2);

    private static YamlNode Of(object value) => value switch
    {
        YamlNode node => node,
        string text => Blank with { Scalar = text, IsQuoted = YamlNode.Fold(text) is "" or "~" or "null" or "none" || text.Trim() != text },
        bool flag => Blank with { Scalar = flag ? "true" : "false" },
        _ => Blank with { Scalar = Convert.ToString(value, CultureInfo.InvariantCulture) },
    };

    private static string Emit(YamlNode node, int blockLevels)
    {
        using StringWriter text = new() { NewLine = "\n" };
        Emitter emitter = new(text, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, node, blockLevels);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, YamlNode node, int blockLevels)
    {
        if (node.Mapping is { } entries)
        {
            emitter.Emit(new MappingStart(default, default, true, blockLevels > 0 ? MappingStyle.Block : MappingStyle.Flow));
            foreach ((string name, YamlNode value) in entries)
            {
                Emit(emitter, Of(name), 0);
                Emit(emitter, value, blockLevels - 1);
            }

            emitter.Emit(new MappingEnd());
        }
        else if (node.List is { } items)
        {
            bool spread = blockLevels == 0 && items.Any(item => item.Mapping is not null);
            emitter.Emit(new SequenceStart(default, default, true, spread ? SequenceStyle.Block : SequenceStyle.Flow));
            foreach (YamlNode item in items)
            {
                Emit(emitter, item, -1);
            }

            emitter.Emit(new SequenceEnd());
        }
        else
        {
            bool quote = node.IsQuoted || (node.Scalar ?? "").Any(char.IsControl);
            emitter.Emit(new Scalar(default, default, node.Scalar ?? "null", quote ? ScalarStyle.DoubleQuoted : ScalarStyle.Plain, true, true));
        }
    }
}
