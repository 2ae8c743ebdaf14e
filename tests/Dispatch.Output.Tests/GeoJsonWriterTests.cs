using System.Text;
using Dispatch.Model;

namespace Dispatch.Output.Tests;

public sealed class GeoJsonWriterTests
{
    [Fact]
    public void Longitude_comes_first_and_a_line_has_two_positions()
    {
        using MemoryStream stream = new();
        var station = Coordinate.FromDegrees(36.083, 140.111);
        using (GeoJsonWriter writer = new(stream))
        {
            writer.Point(station, ("name", "駅"), ("taxi", null));
            writer.TimedLine([station], [1_700_000_000], ("load", 2));
        }

        Assert.Equal(
            """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","properties":{"name":"駅","taxi":null},"geometry":{"type":"Point","coordinates":[140.111,36.083]}},
            {"type":"Feature","properties":{"load":2},"geometry":{"type":"LineString","coordinates":[[140.111,36.083,0,1700000000],[140.111,36.083,0,1700000000]]}}]}
            """.ReplaceLineEndings(""),
            Encoding.UTF8.GetString(stream.ToArray()));
    }
}
