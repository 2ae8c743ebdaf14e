using System.Text.RegularExpressions;

namespace Dispatch.Docs.Tests;

/// <summary>A Markdown page of the repository.</summary>
internal sealed partial class Page(string path)
{
    public static IEnumerable<Page> All =>
        Directory.GetFiles(Repository.File("docs"), "*.md").Append(Repository.File("README.md")).Select(file => new Page(file));

    public string Path { get; } = Repository.File(path);

    public string Text { get; } = File.ReadAllText(Repository.File(path));

    /// <summary>Each fenced block, with the file name after "Save this as" where the text before it gives one.</summary>
    public IEnumerable<(string Language, string[] Lines, string SaveAs)> Blocks => Block().Matches(Text)
        .Select(block => (block.Groups["language"].Value, block.Groups["code"].Value.Split('\n'), block.Groups["file"].Value));

    public IEnumerable<string> CommandLines => Blocks.Where(block => block.Language == "sh").SelectMany(block => block.Lines);

    /// <summary>The links to files of the repository.</summary>
    public IEnumerable<(string File, string Anchor)> Links => Link().Matches(Block().Replace(Text, "")).Select(link => (
        link.Groups["file"].Value is "" ? Path : System.IO.Path.GetFullPath(link.Groups["file"].Value, System.IO.Path.GetDirectoryName(Path)!),
        link.Groups["anchor"].Value));

    /// <summary>The headings, as GitHub turns them into anchors.</summary>
    public IEnumerable<string> Anchors => Text.Split('\n').Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#', ' ').ToLowerInvariant()
            .Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')).Replace(' ', '-'));

    [GeneratedRegex(@"(?:Save this as `(?<file>[^`]+)`:\s+)?^```(?<language>\w*)\n(?<code>.*?)\n```",
        RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(?:#(?<anchor>[\w-]+))?\)")]
    private static partial Regex Link();
}
