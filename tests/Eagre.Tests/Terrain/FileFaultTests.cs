using System.Text.RegularExpressions;
using Eagre.Files;
using Eagre.Files.Cases;
using Eagre.Files.Tables;

namespace Eagre.Tests.Terrain;

/// <summary>The files of Faults/files, each of which was once misread. Most hold 1 m of water on 8 by 8 cells.</summary>
public class FileFaultTests : TerrainWorkspace
{
    private const double SurveyFoot = 1200.0 / 3937, SquareFoot = SurveyFoot * SurveyFoot;

    private static readonly string Folder = Path.Combine(Root, "tests/Eagre.Tests/Faults/files");

    // At 60° on WGS 84, Mercator's metre is cos φ/√(1 − e² sin² φ) = 0.501260 m.
    [Theory]
    [InlineData("utm_vftus", 6400), InlineData("boundcrs", 6400), InlineData("km_axes", 64e6), InlineData("gdal_nocrs", 16e6)]
    [InlineData("code_ft", 6400 * SquareFoot), InlineData("ft11", 6400 * SquareFoot), InlineData("local_ft", 6400 * SquareFoot)]
    [InlineData("merc3395", 6400 * 0.501260 * 0.501260)]
    [InlineData("order", 2800), InlineData("deleted", 1600)]
    public void The_area_is_the_true_one(string name, double area)
    {
        Fault(name);
        Assert.Equal(area, Column("out/history.csv", "mass")[0], 1e-4 * area);
    }

    [Theory, Trait("Category", "Long")]
    [MemberData(nameof(Rasters))]
    public void The_bed_is_what_GDAL_reads(string name, string file, double factor)
    {
        Fault(name);
        using var results = RunResults.Open(At("out"));
        AssertAsGdal(Path.Combine(Folder, file), factor, results.Final("z"));
    }

    public static TheoryData<string, string, double> Rasters => new()
    {
        { "utm_vftus", "utm_vftus.tif", SurveyFoot },
        { "msl_ftus", "msl_ftus.tif", SurveyFoot },
        { "footus", "footus.tif", SurveyFoot },
        { "vert", "vert.asc", SurveyFoot },
        { "depth_mllw", "depth_mllw.tif", -1 },
        { "positive_Down", "positive_Down.nc", -1 },
        { "stdname_depth", "stdname_depth.nc", -1 },
        { "mask", "mask.tif", 1 },
        { "pam2", "pam2.tif", 1 },
        { "bigend", "bigend.nc", 1 },
    };

    // The first has 11 columns, of which three are clear. The second has three values out of its range.
    [Theory]
    [InlineData("alpha", 64), InlineData("valid_range", 61)]
    public void Void_pixels_have_no_data(string name, int left)
    {
        Fault(name);
        using var results = RunResults.Open(At("out"));
        Assert.Equal(left, results.Final("z").Count(double.IsFinite));
    }

    [Fact]
    public void A_code_tells_degrees_and_an_unknown_one_is_refused()
    {
        Assert.True(Loaded("code_deg").Extent.Crs!.IsGeographic);
        Assert.Matches("domain.crs: EPSG:6 is no .* well-known text", Refusal("code_deg", "domain.crs=EPSG:6"));
    }

    [Fact]
    public void Levels_of_no_unit_on_a_map_in_feet_are_questioned()
    {
        Assert.Contains("Add scale = 0.3048", Fault("local_ft"));
        Assert.Contains("Add scale = 0.3048", Refusal("ft11", "domain.bed.scale="));
    }

    [Fact]
    public void A_clock_passes_midnight_in_a_workbook_that_counts_from_1904() =>
        Assert.Equal(14_400, TableReader.Read(Path.Combine(Folder, "x1904clock.xlsx"), new()).X[^1]);

    [Fact]
    public void GeoClaws_corner_is_a_point() => Assert.Equal(new(995, 1075, 995, 1075), Loaded("claw").Extent.Box);

    // The first row of each file.
    [Theory]
    [InlineData("fid"), InlineData("nez")]
    public void Columns_go_by_their_meaning(string name) =>
        Assert.Equal(10.69, Loaded(name).Basin.Bed!(400063.70, 300032.36), 1e-6);

    [Fact]
    public void A_raster_of_the_whole_Earth_is_read_across_its_seam()
    {
        BasinCase setup = Loaded("date-line");
        foreach (double longitude in (double[])[179.25, 179.75, 180.25, 180.75])
        {
            string place = FormattableString.Invariant($"{Math.IEEERemainder(longitude, 360)}");
            string level =
                Gdal("gdallocationinfo", "-valonly", "-geoloc", Path.Combine(Folder, "date-line.tif"), place, "-16.75");
            (double x, double y) = setup.Extent.Frame.ToPlane((longitude, -16.75));
            Assert.Equal(double.Parse(level, null), setup.Basin.Bed!(x, y), 1e-4);
        }
    }

    // The rows hold 27 mm. A series is linear between its rows, so half of the first row's 2 mm falls before the start.
    [Theory]
    [InlineData("[60, 0.001]"), InlineData("[1, 1]")]
    public void The_advice_for_depths_of_rain_keeps_their_total(string scale)
    {
        string advice = Regex.Match(Fault("rain-advice",
            $"rain.mm-per-hour.scale={scale}"), @"is a depth.* scale = (\[.*?\])").Groups[1].Value;
        Assert.DoesNotContain("scale", Fault("rain-advice", $"rain.mm-per-hour.scale={advice}"));
        Assert.Equal(26, 1000 * Column("out/history.csv", "mass")[^1] / (100 * 100), 0.01);
    }

    [Theory, Trait("Category", "Long")]
    [InlineData("o_tm_tif", "o_tm_tif.tif", "transverse_mercator")]
    [InlineData("o_laea_tif", "o_laea_tif.tif", "lambert_azimuthal_equal_area")]
    [InlineData("o_utmft_tif", "o_utmft_tif.tif", "transverse_mercator")]
    [InlineData("cf_only", "cf_only.nc", "transverse_mercator")]
    public void Results_lie_where_the_terrain_does(string name, string file, string mapping)
    {
        Fault(name);
        Assert.Contains($"grid_mapping_name={mapping}", Gdal("gdalinfo", $"NETCDF:\"{At("out/fields.nc")}\":h"));
        using var saved = new Eagre.Files.Results.SavedRun(At("out"));
        (double, double)[] place = [(saved.X[0], saved.Y![0])];
        double[] wanted = Transform(Wkt(Path.Combine(Folder, file)), Geocentric, place)[0];
        foreach (string result in (string[])[At("out/maps/depth_max.tif"), $"NETCDF:\"{At("out/final.nc")}\":h"])
            AtMost(1e-3, MaxGap(wanted, Transform(Wkt(result), Geocentric, place)[0]));
    }

    [Fact]
    public void A_shapefile_in_capitals_is_read()
    {
        Func<double, double, double> bed = Loaded("vectors/case").Basin.Bed!;
        Func<double, double, double> plain = Loaded("vectors/case", "domain.bed.zones=").Basin.Bed!;
        Assert.Equal((5, plain(400032, 300032)), (bed(400020, 300020), bed(400032, 300032)));
    }

    // The command that is advised is run, and what it makes must give the same zone as the shapefile.
    [Theory, Trait("Category", "Long")]
    [InlineData("p.kml", "does not read KML"), InlineData("p.gpkg", "does not read GeoPackage"), InlineData("rfc.geojson", "is in EPSG:4326")]
    public void Other_shapes_get_a_command_that_converts_them(string file, string words)
    {
        string path = Path.Combine(Folder, "vectors", file);
        if (file == "p.gpkg")
            Gdal("ogr2ogr", path = At(file), Path.Combine(Folder, "vectors/UP.SHP"));
        string refusal = Refusal("vectors/case", $"domain.bed.zones=[{{ file = '{path}', value = 5 }}]");
        Assert.Contains(words, refusal);
        Obey(refusal);
        Assert.Equal(5, Loaded("vectors/case",
            $"domain.bed.zones=[{{ file = '{At("converted.shp")}', value = 5 }}]").Basin.Bed!(400020, 300020));
    }

    [Fact]
    public void So_does_a_mosaic()
    {
        string refusal = Refusal("vectors/case", $"domain.bed={{ file = '{Path.Combine(Folder, "vectors/r.vrt")}' }}");
        Assert.Contains("does not read GDAL's VRT", refusal);
        Obey(refusal);
        Assert.Equal(Loaded("vectors/case").Extent.Box,
            Loaded("vectors/case", $"domain.bed={{ file = '{At("converted.tif")}' }}").Extent.Box);
    }

    [Fact]
    public void A_polygon_that_lacks_its_attribute_is_named() => Assert.Matches(
        "polygon 3, \"x\", .* has nothing under \"height\"",
        Refusal("vectors/case", $"domain.bed.zones=[{{ file = '{Path.Combine(Folder, "vectors/nullattr.geojson")}', attribute = 'height' }}]"));

    private static BasinCase Loaded(string name, params string[] assignments) =>
        (BasinCase)Case.Load(Path.Combine(Folder, name + ".toml"), assignments);

    private static string Refusal(string name, params string[] assignments) =>
        Assert.Throws<InputException>(() => Loaded(name, assignments)).Message;

    // Returns the warnings.
    private string Fault(string name, params string[] assignments)
    {
        var result =
            Tool(["run", Path.Combine(Folder, name + ".toml"), "--out", At("out"), "--no-plots", .. Sets(assignments)]);
        Assert.True(result.Status == 0, result.Errors);
        return result.Errors;
    }
}
