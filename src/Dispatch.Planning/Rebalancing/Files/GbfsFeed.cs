using Dispatch.Input;
using Dispatch.Input.Yaml;
using Dispatch.Model;

namespace Dispatch.Planning.Rebalancing.Files;

/// <summary>An open station of a feed. Its <paramref name="Docks"/> are those that hold a bike for rent or could take one.</summary>
internal sealed record FeedStation(string Id, string? Name, Coordinate Position, int Bikes, int Docks);

/// <summary>The stations of a GBFS feed, version 1 to 3, from its <c>station_information</c> and <c>station_status</c>.</summary>
internal sealed record GbfsFeed(string Folder, IReadOnlyList<FeedStation> Stations, IReadOnlyList<LeftOutStation> LeftOut)
{
    private const string Information = "station_information";
    private const string Status = "station_status";
    private static readonly string[] Endings = [".json", "", ".json.gz"];
    private static readonly string[] OpenFlags = ["is_installed", "is_renting", "is_returning"];

    /// <summary>The feed's folder, if the path is a folder or one of the two files.</summary>
    public static string? FolderOf(string path) => Directory.Exists(path) ? path
        : File.Exists(path) && (IsNamed(path, Information) || IsNamed(path, Status)) ? Path.GetDirectoryName(Path.GetFullPath(path))
        : null;

    public static GbfsFeed Read(string folder)
    {
        OrderedDictionary<string, YamlNode> places = ReadById(folder, Information), statuses = ReadById(folder, Status);
        List<FeedStation> stations = [];
        List<LeftOutStation> leftOut =
            [.. statuses.Keys.Where(id => !places.ContainsKey(id)).Select(id => new LeftOutStation(id, "without information"))];
        foreach ((string id, YamlNode place) in places)
        {
            YamlNode? status = statuses.GetValueOrDefault(id);
            string? fault = status is null ? "without a status"
                : OpenFlags.Any(flag => status.Optional(flag)?.Flag() == false) ? "closed"
                : place.Optional("lat") is null || place.Optional("lon") is null || place.Position() == default ? "without a position"
                : DocksOf(place, status) is null ? "without a number of docks"
                : null;
            if (fault is null)
            {
                stations.Add(new FeedStation(id, NameOf(place), place.Position(), BikesOf(status!), DocksOf(place, status!)!.Value));
            }
            else
            {
                leftOut.Add(new LeftOutStation(id, fault));
            }
        }

        return new GbfsFeed(folder, stations, leftOut);
    }

    private static bool IsNamed(string path, string feed) =>
        Endings.Any(ending => Path.GetFileName(path).Equals(feed + ending, StringComparison.OrdinalIgnoreCase));

    private static OrderedDictionary<string, YamlNode> ReadById(string folder, string feed)
    {
        string path = Directory.EnumerateFiles(folder).Where(file => IsNamed(file, feed)).Order(StringComparer.Ordinal).ToArray() switch
        {
            [var only] => only,
            [] => throw new InputException(folder, $"has no {feed}.json. Save the feed's {Information}.json and {Status}.json in one folder."),
            var several => throw new InputException(folder, $"has both {Path.GetFileName(several[0])} and {Path.GetFileName(several[1])}. Keep one."),
        };
        OrderedDictionary<string, YamlNode> stations = [];
        foreach (YamlNode station in RebalancingInput.ReadTree(path)["data"]["stations"].Items())
        {
            YamlNode id = station["station_id"];
            if (!stations.TryAdd(id.Text(), station))
            {
                throw id.Error($"repeats {Table.Quote(id.Text())}. Remove one of the two stations.");
            }
        }

        return stations;
    }

    /// <summary>Version 3 gives a name in each language; this takes the first.</summary>
    private static string? NameOf(YamlNode place) => place.Optional("name") switch
    {
        { List: not null } translations => translations.Items() is [var first, ..] ? first.Optional("text")?.Text() : null,
        var name => name?.Text(),
    };

    private static int BikesOf(YamlNode status) => Count(status.Optional("num_vehicles_available") ?? status["num_bikes_available"]);

    /// <summary>A station with no limit, such as a virtual one, reports no free docks; its capacity then stands in, if it has one.</summary>
    private static int? DocksOf(YamlNode place, YamlNode status) =>
        status.Optional("num_docks_available") is { } free ? BikesOf(status) + Count(free)
        : place.Optional("capacity") is { } capacity ? Count(capacity)
        : null;

    private static int Count(YamlNode node) => (int)node.Integer(0, RebalancingProblem.MostBikes);
}
