using Dispatch.Model;
using Dispatch.Output;
using Dispatch.Output.Charts;
using Dispatch.Planning.Rebalancing;
using Dispatch.Planning.Rebalancing.Files;
using static System.FormattableString;
using static Dispatch.Planning.Rebalancing.RebalancingProblem;

namespace Dispatch.Planning.Cli.Rebalancing;

/// <summary>What <c>--out</c> writes beside the JSON: the sheets, a picture of the loads and, given positions, the routes.</summary>
internal sealed class RebalancingFiles(RebalancingInput input, IReadOnlyList<TruckSheet> sheets)
{
    private const int MostLabels = 30;
    private const double KilometresPerDegree = 111.195;

    private readonly Station[] _stations = input.Problem.Stations;

    public void Write(string folder)
    {
        WriteSheets(Path.Combine(folder, "sheets.csv"));
        File.WriteAllText(Path.Combine(folder, "loads.svg"), LoadPicture().ToSvg());
        if (_stations.All(station => station.Position is not null))
        {
            StopsOnRoads? roads = input.Drives?.Place(_stations);
            List<Coordinate>[] shapes = [.. sheets.Select(sheet => ShapeOf([Depot, .. sheet.Route.Stations, Depot], roads))];
            File.WriteAllText(Path.Combine(folder, "routes.svg"), RoutePicture(shapes).ToSvg());
            WriteGeoJson(Path.Combine(folder, "routes.geojson"), shapes);
        }
    }

    private static string TruckName(int index) => Invariant($"Truck {index + 1}");

    private Coordinate PositionOf(int station) => _stations[station].Position!.Value;

    private List<Coordinate> ShapeOf(int[] stops, StopsOnRoads? roads) => roads?.ShapeOf(stops) ?? [.. stops.Select(PositionOf)];

    private void WriteSheets(string path)
    {
        using CsvWriter csv = new(path, "truck", "station", "name", "arrival", "start", "bikes", "load");
        foreach ((int index, TruckSheet sheet) in sheets.Index())
        {
            long load = 0, leaves = _stations[Depot].Opens;
            SheetLine[] lines = [new(Depot, leaves, leaves, sheet.Route.StartLoad), .. sheet.Lines, new(Depot, sheet.Return, sheet.Return, 0)];
            foreach (SheetLine line in lines)
            {
                csv.Integer(index + 1).Text(_stations[line.Station].Id).Text(_stations[line.Station].Name);
                csv.Integer(line.Arrival).Integer(line.Start).Integer(line.Load - load).Integer(line.Load).EndRow();
                load = line.Load;
            }
        }
    }

    private PathPicture LoadPicture()
    {
        double unit = input.Problem.IsInSeconds ? 3600 : 1;
        List<(double, double)> Steps(TruckSheet sheet) =>
        [
            (_stations[Depot].Opens / unit, sheet.Route.StartLoad),
            .. sheet.Lines.SelectMany(line =>
                new (double, double)[] { (line.Start / unit, line.Load - _stations[line.Station].Surplus), (line.Start / unit, line.Load) }),
            (sheet.Return / unit, sheet.Lines[^1].Load),
        ];
        ChartAxis time = new(input.Problem.IsInSeconds ? "Time (h)" : "Time or distance"), load = new("Bikes aboard") { IsWhole = true };
        return new($"Loads: {input.Name}", time, load,
            [.. sheets.Select((sheet, index) => new PicturePath(TruckName(index), index, Steps(sheet)))], [])
        {
            Width = 900,
            Height = 400,
        };
    }

    private PathPicture RoutePicture(List<Coordinate>[] shapes)
    {
        Coordinate depot = PositionOf(Depot);
        (double X, double Y) Project(Coordinate point) => (
            Math.IEEERemainder(point.Longitude - depot.Longitude, 360) * KilometresPerDegree * Math.Cos(double.DegreesToRadians(depot.Latitude)),
            (point.Latitude - depot.Latitude) * KilometresPerDegree);
        PictureMark Mark(Station station, int index)
        {
            (double x, double y) = Project(PositionOf(index));
            string label = index == Depot ? station.Id : _stations.Length <= MostLabels
                ? Invariant($"{station.Surplus:+0;−0} {station.Name ?? station.Id}")
                : "";
            return new PictureMark(x, y, label, StandsOut: index == Depot);
        }

        PicturePath[] paths = [.. shapes.Select((shape, index) => new PicturePath(TruckName(index), index, [.. shape.Select(Project)]))];
        string title = $"Routes: {input.Name}" + (input.Drives?.Map?.Credit is { } credit ? $" ({credit})" : "");
        return new(title, new ChartAxis("East of the depot (km)"), new ChartAxis("North of the depot (km)"), paths, [.. _stations.Select(Mark)])
        {
            HasEqualScales = true,
            Width = 900,
            Height = 760,
        };
    }

    private void WriteGeoJson(string path, List<Coordinate>[] shapes)
    {
        using FileStream file = File.Create(path);
        using GeoJsonWriter writer = new(file, input.Drives?.Map?.Credit);
        writer.Point(PositionOf(Depot), ("kind", "depot"), ("station", _stations[Depot].Id));
        foreach ((int index, TruckSheet sheet) in sheets.Index())
        {
            writer.Line(shapes[index], ("kind", "route"), ("truck", index + 1), ("start_load", sheet.Route.StartLoad), ("driving", sheet.Driving));
            foreach (SheetLine line in sheet.Lines)
            {
                Station station = _stations[line.Station];
                writer.Point(
                    PositionOf(line.Station),
                    ("kind", "station"), ("station", station.Id), ("name", station.Name), ("truck", index + 1),
                    ("arrival", line.Arrival), ("bikes", station.Surplus), ("load", line.Load));
            }
        }
    }
}
