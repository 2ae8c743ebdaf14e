using System.Text.Json;
using Dispatch.Model;
using Dispatch.Roads;
using Dispatch.Roads.Graph;

namespace Dispatch.Analysis.Reports.Player;

/// <summary>Writes points as the player takes them: whole metres east and south of the middle of the map.</summary>
internal sealed class PlayerPlane(MapInfo map, Utf8JsonWriter json)
{
    private readonly LocalPlane _plane = new(Coordinate.FromDegrees(
        (map.SouthWest.Latitude + map.NorthEast.Latitude) / 2, (map.SouthWest.Longitude + map.NorthEast.Longitude) / 2));

    public void WritePoint(Coordinate point) => WriteLine([point]);

    /// <summary>The first point, and then the step to each next one, which takes fewer digits.</summary>
    public void WriteLine(ReadOnlySpan<Coordinate> points)
    {
        (int lastX, int lastY) = (0, 0);
        foreach (Coordinate point in points)
        {
            int x = (int)Math.Round(_plane.East(point) * LocalPlane.MetresPerUnit);
            int y = (int)Math.Round(-_plane.North(point) * LocalPlane.MetresPerUnit);
            json.WriteNumberValue(x - lastX);
            json.WriteNumberValue(y - lastY);
            (lastX, lastY) = (x, y);
        }
    }
}
