using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Dispatch.Input;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;

namespace Dispatch.Simulation.Demand.Logs.Places;

/// <summary>Reads the polygons of an Esri shapefile in degrees, with the .dbf, .prj and .cpg files beside it.</summary>
internal static class ShapeFile
{
    private const string Damaged = "the shapefile or its .dbf file is damaged. Export it again.";
    private const int HeaderBytes = 100;
    private const int MaxNoteBytes = 1 << 16;

    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    /// <summary>The .shp file that the path means: itself, the one that it accompanies, or the only one in a folder. Null for other files.</summary>
    public static string? Find(string path)
    {
        if (Directory.Exists(path))
        {
            return Directory.GetFiles(path, "*.shp", AnyCase) is [var only] ? only
                : throw new InputException(path, "is a folder without exactly one shapefile. Give the .shp or GeoJSON file.");
        }

        using InputStream bytes = InputFile.Open(path);
        return bytes.Peek(4) is [(byte)'P', (byte)'K', 3, 4] ? throw new InputException(path, "is a zip archive. Unpack it and give the .shp file.")
            : Path.GetExtension(path).ToLowerInvariant() is ".shp" or ".shx" or ".dbf" or ".prj" ? Beside(path, ".shp")
            : null;
    }

    public static IReadOnlyList<GeoFeature> Read(string path)
    {
        string table = Beside(path, ".dbf") ?? throw new InputException(path, "has no .dbf file beside it, which holds the zones' ids. Copy that too.");
        Func<double, double, Model.Coordinate?> toDegrees = (x, y) => Model.Coordinate.AreDegrees(y, x) ? Model.Coordinate.FromDegrees(y, x) : null;
        using InputStream shapes = InputFile.Open(path), attributes = InputFile.Open(table);
        ShapefileReaderOptions options = new() { Encoding = EncodingOf(path), GeometryBuilderMode = GeometryBuilderMode.FixInvalidShapes };
        Feature[] features = Library.Call(path, Damaged, () => Shapefile.ReadAllFeatures(WithSoundLengths(shapes), attributes, options));
        return [.. features.Where(feature => feature.Geometry is not null).Select(feature => new GeoFeature(InDegrees(path, feature.Geometry, toDegrees), Properties(feature)))];
    }

    private static string? Beside(string path, string extension) => Directory
        .EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path))!, "*" + extension, AnyCase)
        .Order(StringComparer.Ordinal)
        .FirstOrDefault(file => Path.GetFileNameWithoutExtension(file) == Path.GetFileNameWithoutExtension(path));

    private static Encoding? EncodingOf(string path)
    {
        EncodingGuess.RegisterCodePages();
        return Beside(path, ".cpg") is { } file && TextFile.ReadAll(file, MaxNoteBytes).Trim() is [_, ..] name
            ? Library.Call(file, "names no known encoding. Write one such as UTF-8.", () => int.TryParse(name, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name))
            : null;
    }

    /// <summary>The library reserves room for as many parts and points as a record claims, so the claims are checked first.</summary>
    private static InputStream WithSoundLengths(InputStream shapes)
    {
        Span<byte> record = stackalloc byte[52];
        for (long at = HeaderBytes, length; at < shapes.Length; at += 8 + length)
        {
            shapes.Position = at;
            int read = shapes.ReadAtLeast(record, record.Length, throwOnEndOfStream: false);
            length = 2L * BinaryPrimitives.ReadUInt32BigEndian(record[4..]);
            int type = BinaryPrimitives.ReadInt32LittleEndian(record[8..]);
            long needed = 44 + (4L * BinaryPrimitives.ReadUInt32LittleEndian(record[44..])) + (16L * BinaryPrimitives.ReadUInt32LittleEndian(record[48..]));
            if (type is not (0 or 5 or 15 or 25))
            {
                throw new InputException(shapes.Path, "holds other shapes than polygons, or is damaged. Give the zones' outlines.");
            }

            if (read < 12 || at + 8 + length > shapes.Length || (type != 0 && needed > length))
            {
                throw new InputException(shapes.Path, Damaged);
            }
        }

        shapes.Position = 0;
        return shapes;
    }

    private static Dictionary<string, string> Properties(Feature feature) => feature.Attributes.GetNames()
        .DistinctBy(name => name.ToUpperInvariant())
        .ToDictionary(name => name, name => Convert.ToString(feature.Attributes[name], CultureInfo.InvariantCulture)?.Trim() ?? "", StringComparer.OrdinalIgnoreCase);

    private static Geometry InDegrees(string path, Geometry shape, Func<double, double, Model.Coordinate?> toDegrees)
    {
        shape.Apply(new Unprojection((x, y) => toDegrees(x, y)
            ?? throw new InputException(path, "has coordinates that are not degrees, and no .prj file that explains them. Copy that too, or export it in WGS 84.")));
        return shape;
    }

    private sealed class Unprojection(Func<double, double, Model.Coordinate> toDegrees) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i)
        {
            Model.Coordinate place = toDegrees(seq.GetX(i), seq.GetY(i));
            seq.SetX(i, place.Longitude);
            seq.SetY(i, place.Latitude);
        }
    }
}
