using System.Text;
using Dispatch.Input.Geo;

namespace Dispatch.Input.Tests.Geo;

/// <summary>The expected degrees are PROJ's.</summary>
public sealed class ProjectionTests
{
    private const string Geographic = """GEOGCS["GRS",DATUM["D",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]""";
    private const string LongIsland = $"""
        PROJCS["Long Island",{Geographic},PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",984250.0],PARAMETER["Central_Meridian",-74.0],
        PARAMETER["Standard_Parallel_1",40.66666666666666],PARAMETER["Standard_Parallel_2",41.03333333333333],
        PARAMETER["Latitude_Of_Origin",40.16666666666666],UNIT["Foot_US",0.3048006096012192]]
        """;

    private const string JapanNine = $"""
        PROJCS["Japan IX",{Geographic},PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",36],
        PARAMETER["central_meridian",139.833333333333],PARAMETER["scale_factor",0.9999],UNIT["metre",1,AUTHORITY["EPSG","9001"]]]
        """;

    private const string Australia = $"""
        PROJCS["Australia",{Geographic},PROJECTION["Lambert_Conformal_Conic_2SP"],PARAMETER["central_meridian",134],
        PARAMETER["standard_parallel_1",-18],PARAMETER["standard_parallel_2",-36],UNIT["metre",1]]
        """;

    [Theory]
    [InlineData(32632, 696000, 5331000, 48.102087993, 11.632801701)]
    [InlineData(32756, 334000, 6252000, -33.859261705, 151.205514687)]
    [InlineData(25833, 391000, 5820000, 52.519196232, 13.393543518)]
    [InlineData(26918, 585000, 4511000, 40.745560811, -73.993186445)]
    [InlineData(6691, 420000, 3994000, 36.087328942, 140.111400057)]
    [InlineData(3857, 15596000, 4312000, 36.082651073, 140.101251711)]
    public void An_EPSG_code_gives_its_degrees(int code, double x, double y, double latitude, double longitude) =>
        AssertDegrees(latitude, longitude, Projection.FromEpsg(code)!.ToDegrees(x, y));

    [Theory]
    [InlineData(Geographic, 140.1, 36.1, 36.1, 140.1)]
    [InlineData(LongIsland, 988000, 212000, 40.748566758, -73.986465945)]
    [InlineData(JapanNine, 25000, 9000, 36.080797148, 140.110917641)]
    [InlineData(Australia, 1580000, -3930000, -33.931032113, 151.230606347)]
    public void A_prj_file_gives_its_degrees(string wkt, double x, double y, double latitude, double longitude) =>
        AssertDegrees(latitude, longitude, Projection.FromWkt(wkt)!.ToDegrees(x, y));

    [Fact]
    public void An_unknown_projection_and_an_old_datum_are_not_guessed_at()
    {
        Assert.Null(Projection.FromEpsg(27700));
        Assert.Null(Projection.FromWkt(LongIsland.Replace("Lambert_Conformal_Conic", "Albers", StringComparison.Ordinal)));
        Assert.Null(Projection.FromWkt(JapanNine.Replace("6378137.0", "6377397.155", StringComparison.Ordinal)));
    }

    [Fact]
    public void Damaged_text_gives_a_projection_or_null() => Damage.AssertFailsCleanly<NotSupportedException>(
        Encoding.ASCII.GetBytes(LongIsland), 500,
        text => (Projection.FromWkt(Encoding.Latin1.GetString(text)) ?? throw new NotSupportedException()).ToDegrees(1e6, 2e5));

    private static void AssertDegrees(double latitude, double longitude, (double Latitude, double Longitude) actual)
    {
        Assert.Equal(latitude, actual.Latitude, 2e-8);
        Assert.Equal(longitude, actual.Longitude, 2e-8);
    }
}
