using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace Dispatch.Output;

/// <summary>JSON as every command prints and stores it: letters of any script as they are, markup and controls escaped.</summary>
internal static class JsonText
{
    private static readonly JsonSerializerOptions OneLine = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };
    private static readonly JsonSerializerOptions Spread = new(OneLine) { WriteIndented = true, NewLine = "\n" };

    public static string Indented(JsonNode node) => node.ToJsonString(Spread);

    public static string Line(JsonNode node) => node.ToJsonString(OneLine);
}
