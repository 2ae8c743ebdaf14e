using System.Xml.Linq;

namespace Dispatch.Docs.Tests;

public class StructureTests
{
    private static readonly string[] Projects = Directory.GetFiles(Repository.File("src"), "*.csproj", SearchOption.AllDirectories);

    [Fact]
    public void The_projects_reference_what_the_architecture_page_says()
    {
        IEnumerable<string> documented =
            from line in new Page("docs/architecture.md").Text.Split('\n')
            where line.StartsWith("| `Dispatch.", StringComparison.Ordinal)
            let cells = line.Split('|', StringSplitOptions.TrimEntries)
            select Describe(cells[1].Trim('`'), cells[3].Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(name => "Dispatch." + name));
        IEnumerable<string> actual = Projects.Select(project => Describe(NameOf(project), Includes(project, "ProjectReference").Select(NameOf)));
        Assert.Equal(actual.Order(), documented.Order());
    }

    [Fact]
    public void Only_the_planners_use_OR_Tools() =>
        Assert.Equal(["Dispatch.Planning"],
            Projects.Where(project => Includes(project, "PackageReference").Contains("Google.OrTools")).Select(NameOf));

    [Fact]
    public void The_solution_holds_every_project() => Assert.All(
        Directory.GetFiles(Repository.Root, "*.csproj", SearchOption.AllDirectories),
        project => Assert.Contains(Path.GetFileName(project), File.ReadAllText(Repository.File("Dispatch.sln")), StringComparison.Ordinal));

    [Fact]
    public void Every_link_leads_somewhere() => Assert.Empty(
        from page in Page.All
        from link in page.Links
        where !Path.Exists(link.File) || (link.Anchor != "" && !new Page(link.File).Anchors.Contains(link.Anchor))
        select $"{Path.GetFileName(page.Path)}: {link.File}#{link.Anchor}");

    [Fact]
    public void The_README_lists_every_page() => Assert.Empty(
        Directory.GetFiles(Repository.File("docs"), "*.md").Except(new Page("README.md").Links.Select(link => link.File)));

    private static string NameOf(string project) => Path.GetFileNameWithoutExtension(project);

    private static string Describe(string project, IEnumerable<string> references) => $"{project}: {string.Join(", ", references.Order())}";

    private static IEnumerable<string> Includes(string project, string item) =>
        XDocument.Load(project).Descendants(item).Select(element => (string)element.Attribute("Include")!);
}
