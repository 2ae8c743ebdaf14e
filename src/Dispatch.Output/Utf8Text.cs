using System.Text;

namespace Dispatch.Output;

/// <summary>Writers of text as every result is stored: UTF-8 without a byte-order mark, with line feeds on every system.</summary>
internal static class Utf8Text
{
    /// <summary>A new file, inside a folder that is staged. Elsewhere use <see cref="WholeFile.WriteText"/>.</summary>
    public static TextWriter Create(string path) => Over(File.Create(path));

    public static TextWriter Over(Stream stream) => new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
}
