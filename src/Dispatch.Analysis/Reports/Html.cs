using Dispatch.Output.Charts;

namespace Dispatch.Analysis.Reports;

/// <summary>A piece of a page. Text becomes one only by being escaped, so users' names cannot turn into markup.</summary>
internal readonly record struct Html
{
    private Html(string source) => Source = source;

    public string Source { get; }

    public static implicit operator Html(string text) => new(Markup.Escape(text));

    /// <summary>Markup of our own making, taken as it is.</summary>
    public static Html Trusted(string markup) => new(markup);

    /// <param name="tag">The element's name, with any fixed attributes. Never a user's text.</param>
    /// <param name="content">Its children.</param>
    public static Html Element(string tag, params IEnumerable<Html> content) =>
        new($"<{tag}>{string.Concat(content.Select(child => child.Source))}</{tag.Split(' ')[0]}>");

    public static Html Link(string folder, string text) =>
        Element($"a href=\"./{Uri.EscapeDataString(folder)}/{ReportPage.FileName}\"", text);

    /// <summary>A table that scrolls sideways where the screen is too narrow for it.</summary>
    public static Html Table(IEnumerable<IEnumerable<Html>> head, IEnumerable<IEnumerable<Html>> rows) => Element(
        "div class=\"card table\" tabindex=\"0\"",
        Element("table", Element("thead", head.Select(row => Element("tr", row))), Element("tbody", rows.Select(row => Element("tr", row)))));

    public static Html Head(Html content) => Element("th", content);

    public static Html NumberHead(Html content) => Element("th class=\"number\"", content);

    public static Html Cell(params IEnumerable<Html> content) => Element("td", content);

    public static Html NumberCell(params IEnumerable<Html> content) => Element("td class=\"number\"", content);

    public static Html Note(string text) => Element("p class=\"note\"", text);

    public override string ToString() => Source;
}
