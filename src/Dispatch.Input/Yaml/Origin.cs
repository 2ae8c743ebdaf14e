namespace Dispatch.Input.Yaml;

/// <summary>Where a value was written.</summary>
/// <param name="Source">The file or the option.</param>
/// <param name="Line">The line in a file, from 1; null for an option.</param>
/// <param name="Folder">The absolute folder that paths written there are relative to.</param>
internal sealed record Origin(string Source, long? Line, string Folder)
{
    public static Origin OfFile(string path) => new(path, 1, Path.GetDirectoryName(Path.GetFullPath(path))!);

    public static Origin OfOption(string option) => new(option, null, Environment.CurrentDirectory);

    public InputException Error(string problem, Exception? cause = null) =>
        Line is { } line ? new(Source, line, problem, cause) : new(Source, problem, cause);
}
