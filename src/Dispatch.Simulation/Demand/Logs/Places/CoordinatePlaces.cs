using System.Globalization;
using Dispatch.Model;
using Dispatch.Roads;

namespace Dispatch.Simulation.Demand.Logs.Places;

/// <summary>Places given as latitude and longitude.</summary>
internal sealed class CoordinatePlaces(Roadside roadside) : IPlaces
{
    public Location Locate(PlaceCell cell, RoadPoint? avoid)
    {
        if (Snap(cell.Latitude, cell.Longitude) is { } location)
        {
            return location;
        }

        string written = string.Create(CultureInfo.InvariantCulture, $"{cell.Latitude:0.#######}, {cell.Longitude:0.#######}");
        return Snap(cell.Longitude, cell.Latitude) is not null
            ? Location.Missing(SkipReason.Swapped, $"{written} is on the map only with latitude and longitude swapped")
            : Coordinate.AreDegrees(cell.Latitude, cell.Longitude) || Coordinate.AreDegrees(cell.Longitude, cell.Latitude) ? roadside.OffMap(written)
            : Location.Missing(SkipReason.NotDegrees, $"{written} is not in degrees");
    }

    private Location? Snap(double latitude, double longitude) =>
        Coordinate.AreDegrees(latitude, longitude) ? roadside.Snap(Coordinate.FromDegrees(latitude, longitude)) : null;
}
