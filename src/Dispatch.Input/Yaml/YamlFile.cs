using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Dispatch.Input.Yaml;

/// <summary>Reads YAML, and so JSON, into <see cref="YamlNode"/>s. Tags are ignored: a file never names a type to create.</summary>
internal sealed class YamlFile
{
    public const int MaxDepth = 32;

    /// <summary>The most values that aliases may repeat. Without a limit, a few lines could stand for billions.</summary>
    public const int MaxRepeatedValues = 100_000;

    private readonly Parser _parser;
    private readonly Origin _origin;
    private readonly Dictionary<AnchorName, (YamlNode Node, long Size)> _anchors = [];
    private long _values;
    private long _repeatedValues;
    private long _scalarEnd;

    private YamlFile(string text, Origin origin) => (_parser, _origin) = (new(new StringReader(text)), origin);

    /// <summary>The file's one document, in any encoding that <see cref="TextFile"/> reads.</summary>
    /// <exception cref="InputException">The file is missing, empty, too large or not YAML.</exception>
    public static YamlNode Read(string path, long maxBytes = 1 << 20) =>
        Parse(TextFile.ReadAll(path, maxBytes), Origin.OfFile(path)) is { IsNull: false } root
            ? root
            : throw new InputException(path, "is empty. Check that it is the right file.");

    public static YamlNode Parse(string text, Origin origin)
    {
        YamlFile file = new(text, origin);
        try
        {
            return file.ReadDocument();
        }
        catch (YamlException error)
        {
            string[] rows = text.Split('\n');
            int line = LineAtFault(error, rows);
            throw file.At(line).Error($"is not valid YAML ({error.Message.TrimEnd('.')}). {Cure(rows[line - 1])}", error);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The library's scanner throws these for some unclosed brackets and bad escapes.
            throw file.At(file._parser.Current?.End.Line ?? 1).Error("is not valid YAML. Check the brackets and quotes from here on.", error);
        }
    }

    // For a tab, the library names the start of the mapping or value that it was reading.
    private static int LineAtFault(YamlException error, string[] rows)
    {
        int line = (int)Math.Clamp(error.Start.Line, 1, rows.Length);
        int tabbed = Array.FindIndex(rows, line - 1, row => row.TrimStart(' ').StartsWith('\t'));
        return tabbed >= 0 && error.Message.Contains(" tab ", StringComparison.Ordinal) ? tabbed + 1 : line;
    }

    private static string Cure(string row) =>
        row.Contains('\t') ? "Indent with spaces, not tabs."
        : row.AsSpan().ContainsAny("\u00A0\u3000\uFF1A") ? "Replace the line's no-break or full-width spaces and colons with plain ones."
        : row.StartsWith("```", StringComparison.Ordinal) ? "Remove the lines of backticks."
        : row.Contains('\\') && row.Contains('"') ? "Put a path with backslashes in single quotes."
        : "Check the indentation, colons, brackets and quotes here and on the line before.";

    private YamlNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        YamlNode root = new(_origin);
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            YamlNode document = ReadValue(0);
            root = root.IsNull ? document : document.IsNull ? root : throw document.Origin.Error("starts a second document. Keep one in a file.");
            _parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private YamlNode ReadValue(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return Repeat(alias);
        }

        NodeEvent start = _parser.Consume<NodeEvent>();
        long valuesBefore = _values++;
        YamlNode node = new(At(start.Start.Line));
        node = start switch
        {
            _ when depth > MaxDepth => throw node.Origin.Error($"nests more than {MaxDepth} levels deep. Check that it is the right file."),
            Scalar scalar => ReadScalar(node, scalar),
            MappingStart => node with { Mapping = ReadEntries(depth + 1) },
            _ => node with { List = ReadItems(depth + 1) },
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = (node, _values - valuesBefore);
        }

        return node;
    }

    private YamlNode ReadScalar(YamlNode node, Scalar scalar)
    {
        _scalarEnd = scalar.End.Index;
        bool quoted = scalar.Style != ScalarStyle.Plain;
        string text = quoted ? scalar.Value : scalar.Value.Trim();
        return !quoted && text is "" or "~" or "null" or "Null" or "NULL" ? node : node with { Scalar = text, IsQuoted = quoted };
    }

    private YamlNode Repeat(AnchorAlias alias)
    {
        if (!_anchors.TryGetValue(alias.Value, out (YamlNode Node, long Size) anchored))
        {
            throw At(alias.Start.Line).Error($"{Table.Quote($"*{alias.Value}")} names no anchor above it. Put text that begins with * in quotes.");
        }

        _values += anchored.Size;
        _repeatedValues += anchored.Size;
        return _repeatedValues <= MaxRepeatedValues
            ? anchored.Node
            : throw At(alias.Start.Line).Error($"its aliases repeat more than {MaxRepeatedValues:N0} values. Use fewer.");
    }

    private List<YamlNode> ReadItems(int depth)
    {
        List<YamlNode> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth));
        }

        return items;
    }

    private List<(string, YamlNode)> ReadEntries(int depth)
    {
        List<(string Name, YamlNode Value)> entries = [];
        List<(string Name, YamlNode Value)> merged = [];
        HashSet<string> names = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            bool followsBareComma = _parser.Accept<Scalar>(out Scalar? next) && next.Start.Index == _scalarEnd + 1;
            YamlNode key = ReadValue(depth);
            string name = key.Scalar ?? throw key.Origin.Error("has a key that is not a name. Write 'key: value'.");
            YamlNode value = ReadValue(depth) with { Origin = key.Origin };
            if (followsBareComma && value.IsNull && name is [>= '0' and <= '9', ..] && entries is [.., (_, { Scalar: [.., >= '0' and <= '9'] }) last])
            {
                // In braces YAML cuts "lat: 36,08" at its decimal comma, and takes "08" for a key.
                entries[^1] = (last.Name, last.Value with { Scalar = $"{last.Value.Scalar},{name}" });
            }
            else if (name == "<<")
            {
                merged.AddRange((value.List ?? [value]).SelectMany(mapping => mapping.Entries()));
            }
            else
            {
                entries.Add(names.Add(YamlNode.Fold(name))
                    ? (name, value)
                    : throw key.Origin.Error($"the key {Table.Quote(name)} is given twice. Remove one."));
            }
        }

        return [.. entries, .. merged.Where(entry => names.Add(YamlNode.Fold(entry.Name)))];
    }

    private Origin At(long line) => _origin.Line is null ? _origin : _origin with { Line = line };
}
