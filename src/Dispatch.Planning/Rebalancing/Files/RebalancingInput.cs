using Dispatch.Input;
using Dispatch.Input.Yaml;

namespace Dispatch.Planning.Rebalancing.Files;

/// <summary>A station of the input that gets no visit, and why.</summary>
internal sealed record LeftOutStation(string Id, string Reason);

/// <summary>A problem as it was read, with what its reader assumed and left out.</summary>
internal sealed record RebalancingInput(string Name, RebalancingProblem Problem)
{
    public const string Balanced = "balanced already";

    private const long MostBytes = 16 << 20;

    /// <summary>Whether stations go by their numbers, so that JSON gives them as numbers.</summary>
    public bool IsNumbered { get; init; }

    /// <summary>The values in force that the input did not have to give, each by the name of its option.</summary>
    public IReadOnlyList<(string Name, string Value)> Settings { get; init; } = [];

    public IReadOnlyList<LeftOutStation> LeftOut { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Drives? Drives { get; init; }

    /// <summary>Reads a GBFS folder or one of its two files, a Dell'Amico instance, or a problem in our own format.</summary>
    /// <exception cref="InputException">It is none of these, or an option does not apply to it.</exception>
    public static RebalancingInput Read(string path, InputOptions? options = null, CancellationToken cancel = default)
    {
        options ??= new InputOptions();
        if (GbfsFeed.FolderOf(path) is { } folder)
        {
            return FeedProblem.Of(GbfsFeed.Read(folder), options, cancel);
        }

        YamlNode root = ReadTree(path);
        InputOptions.Refuse(options.OfFeeds, $"is for a GBFS folder, and {path} gives its own stations and trucks");
        string name = Path.GetFileNameWithoutExtension(path);
        return DellAmicoFile.Matches(root) ? DellAmicoFile.Read(name, root, options) : ProblemFile.Read(name, root, options, cancel);
    }

    public static YamlNode ReadTree(string path) => YamlFile.Read(path, MostBytes);
}
