using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Dispatch.Model;

namespace Dispatch.Output;

/// <summary>Streams an RFC 7946 feature collection, which is whole once the writer is disposed. The stream stays the caller's.</summary>
internal sealed class GeoJsonWriter : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly Utf8JsonWriter _json;

    /// <param name="stream">Where to write.</param>
    /// <param name="attribution">What the collection says of its source, such as the map's credit.</param>
    public GeoJsonWriter(Stream stream, string? attribution = null)
    {
        _json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) });
        _json.WriteStartObject();
        _json.WriteString("type", "FeatureCollection");
        if (attribution is not null)
        {
            _json.WriteString("attribution", attribution);
        }

        _json.WriteStartArray("features");
    }

    public void Point(Coordinate point, params ReadOnlySpan<(string Name, JsonNode? Value)> properties)
    {
        StartFeature("Point", properties);
        Position(point, null);
        EndFeature();
    }

    /// <summary>A line through one or more points. GeoJSON wants two, so a lone point is written twice.</summary>
    public void Line(IReadOnlyList<Coordinate> points, params ReadOnlySpan<(string Name, JsonNode? Value)> properties) =>
        TimedLine(points, null, properties);

    /// <summary>A line whose positions are <c>[longitude, latitude, 0, time]</c>, as kepler.gl's trip layer reads them.</summary>
    public void TimedLine(IReadOnlyList<Coordinate> points, IReadOnlyList<long>? times,
        params ReadOnlySpan<(string Name, JsonNode? Value)> properties)
    {
        StartFeature("LineString", properties);
        _json.WriteStartArray();
        for (int i = 0; i < Math.Max(2, points.Count); i++)
        {
            int index = Math.Min(i, points.Count - 1);
            Position(points[index], times?[index]);
        }

        _json.WriteEndArray();
        EndFeature();
    }

    public void Dispose()
    {
        // After a failure inside a feature there is nothing whole to close.
        if (_json.CurrentDepth == 2)
        {
            _json.WriteEndArray();
            _json.WriteEndObject();
        }

        _json.Dispose();
    }

    private void StartFeature(string geometry, ReadOnlySpan<(string Name, JsonNode? Value)> properties)
    {
        _json.WriteStartObject();
        _json.WriteString("type", "Feature");
        _json.WriteStartObject("properties");
        foreach ((string name, JsonNode? value) in properties)
        {
            _json.WritePropertyName(name);
            if (value is null)
            {
                _json.WriteNullValue();
            }
            else
            {
                value.WriteTo(_json);
            }
        }

        _json.WriteEndObject();
        _json.WriteStartObject("geometry");
        _json.WriteString("type", geometry);
        _json.WritePropertyName("coordinates");
    }

    private void Position(Coordinate point, long? time)
    {
        _json.WriteStartArray();
        _json.WriteNumberValue(point.Longitude);
        _json.WriteNumberValue(point.Latitude);
        if (time is { } known)
        {
            _json.WriteNumberValue(0);
            _json.WriteNumberValue(known);
        }

        _json.WriteEndArray();
    }

    private void EndFeature()
    {
        _json.WriteEndObject();
        _json.WriteEndObject();
        if (_json.BytesPending > FlushBytes)
        {
            _json.Flush();
        }
    }
}
