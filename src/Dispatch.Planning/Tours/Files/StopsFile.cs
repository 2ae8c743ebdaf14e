using Dispatch.Input;
using Dispatch.Model;
using Dispatch.Roads;
using static System.FormattableString;

namespace Dispatch.Planning.Tours.Files;

/// <summary>Reads a table of stops, the first of them the depot, and measures the legs as seconds of driving on a map.</summary>
internal static class StopsFile
{
    private static readonly Column Id = new("id", "stop_id", "number", "no") { Optional = true };
    private static readonly Column Name = new("name", "stop_name", "stop", "label") { Optional = true };
    private static readonly Column Latitude = new("lat", "latitude", "stop_lat", "y", "緯度");
    private static readonly Column Longitude = new("lon", "longitude", "lng", "long", "stop_lon", "x", "経度");

    /// <param name="path">The table.</param>
    /// <param name="loadMap">Called once the table is known to be sound, since a large map takes a while.</param>
    public static TourProblem Read(string path, Func<RoadNetwork> loadMap)
    {
        List<Row> rows = ReadRows(path);
        bool isNumbered = rows.TrueForAll(row => NumberText.ParseInteger(row.Id) is not null);
        City[] cities =
        [
            .. rows.Select((row, index) => new City(
                isNumbered ? NumberText.ParseInteger(row.Id)!.Value : index + 1,
                row.Name.Length > 0 || isNumbered ? row.Name : row.Id,
                (row.Point.Longitude, row.Point.Latitude))),
        ];
        HashSet<long> numbers = [];
        if (Array.FindIndex(cities, city => !numbers.Add(city.Number)) is >= 0 and int repeat)
        {
            throw new InputException(path, rows[repeat].Line, $"has the id {Table.Quote(rows[repeat].Id)} a second time. Give each stop its own.");
        }

        RoadNetwork network = loadMap();
        StopsOnRoads roads = new(network, rows.Select(row => row.Point), (stop, problem) => new InputException(
            path,
            rows[stop].Line,
            Invariant($"stop {(cities[stop].Name.Length > 0 ? Table.Quote(cities[stop].Name) : cities[stop].Number)} {problem}")));
        return new(path, cities, (from, to) => roads.Drive(from, to).Seconds)
        {
            Scale = 1000,
            IsGeographic = true,
            Roads = roads,
            Map = network.Info,
        };
    }

    private static List<Row> ReadRows(string path)
    {
        using Table table = Table.Open(path, [Id, Name, Latitude, Longitude]);
        List<Row> rows = [];
        while (table.Next() && rows.Count <= TourProblem.MostCities)
        {
            (double latitude, double longitude) = (table.Degrees(Latitude), table.Degrees(Longitude));
            rows.Add(Coordinate.AreDegrees(latitude, longitude)
                ? new(table.Text(Id), table.Text(Name), Coordinate.FromDegrees(latitude, longitude), table.Line)
                : throw table.Error(
                    Latitude, Invariant($"{latitude}, {longitude} is not a latitude and longitude. Check that they are not swapped.")));
        }

        return rows.Count is >= 2 and <= TourProblem.MostCities
            ? rows
            : throw new InputException(path, Invariant(
                $"has too {(rows.Count < 2 ? "few" : "many")} rows. Give the depot and then from 1 to {TourProblem.MostCities - 1:N0} stops."));
    }

    private sealed record Row(string Id, string Name, Coordinate Point, long Line);
}
