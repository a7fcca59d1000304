using Eagre.Files;
using Eagre.Files.Cases;
using Eagre.Files.Geography;
using static System.FormattableString;

namespace Eagre.Tests.Terrain;

/// <summary>Coordinate systems and their projections, against GDAL.</summary>
public class SystemTests : TerrainWorkspace
{
    // Every method, and every odd unit, prime meridian and turn of the axes. Each has a longitude and a latitude in
    // its region.
    public static TheoryData<string, double, double> Systems => new()
    {
        { "EPSG:32756", 151.7, -32.9 }, { "EPSG:27700", 0.5, 50.5 }, { "EPSG:31467", 9.9, 53.5 },
            { "EPSG:2053", 28.2, -25.7 },
        { "EPSG:25833", 29, 70 }, { "EPSG:2136", -1, 6 }, { "EPSG:6539", -73.9, 40.7 }, { "EPSG:2222", -110, 33 },
        { "EPSG:2154", 9, 42 }, { "EPSG:27572", 5, 45 }, { "EPSG:3034", 20, 50 }, { "EPSG:3112", 145, -37 },
        { "EPSG:6201", -85, 44.5 }, { "EPSG:31370", 4.4, 50.8 }, { "EPSG:5070", -90, 30 }, { "EPSG:3577", 150, -33 },
        { "EPSG:3395", 4.5, 60 }, { "EPSG:3994", 175, -30 }, { "EPSG:3857", -120, 45 }, { "EPSG:3832", -170, -14 },
        { "EPSG:3031", 166, -78 }, { "EPSG:3413", -50, 64 }, { "EPSG:5041", 100, 86 }, { "EPSG:28992", 6.5, 53.2 },
        { "EPSG:2056", 8.5, 47.4 }, { "EPSG:3168", 101.7, 3.1 }, { "EPSG:29873", 115, 5 }, { "EPSG:26931", -134, 58 },
        { "EPSG:3035", 2, 48 }, { "EPSG:6931", -150, 72 }, { "EPSG:5880", -50, -20 }, { "EPSG:30200", -61.5, 10.6 },
        { "EPSG:3139", 179, -16.5 }, { "EPSG:6933", 100, 55 }, { "EPSG:4087", 10, 50 }, { "EPSG:5514", 14.4, 50.1 },
        { "EPSG:2065", 17.1, 48.1 }, { "EPSG:6247", -74.1, 4.6 }, { "EPSG:27200", 170.5, -45.9 },
            { "EPSG:8441", 47.5, -19 },
        { "EPSG:3993", 144.8, 13.5 }, { "EPSG:3295", 138.1, 9.5 }, { "ESRI:54008", 1, 20 }, { "ESRI:102005", -100, 35 },
        { "ESRI:102718", -73.9, 40.7 }, { "EPSG:4326", 170, -45 }, { "EPSG:4807", 5, 45 }, { "EPSG:6783", -90, 30 },
    };

    /// <summary>The worked example of IOGP's Guidance Note 7-2.</summary>
    [Fact]
    public void The_British_grid_puts_a_place_where_the_guidance_does()
    {
        (double x, double y) = new Projection(Epsg.System(27700)).Forward(0.5, 50.5);
        AtMost(0.011, MaxGap([577274.99, 69740.50], [x, y]));
    }

    [Theory, Trait("Category", "Long")]
    [MemberData(nameof(Systems))]
    public void Every_way_to_name_a_system_projects_as_GDAL_does(string code, double longitude, double latitude)
    {
        Crs listed = Crs.Parse(code)!;
        Ellipsoid earth = listed.Datum!.Ellipsoid;
        string figure = earth.InverseFlattening == 0
            ? Invariant($"+R={earth.Radius}")
            : Invariant($"+a={earth.Radius} +rf={earth.InverseFlattening}");
        double[] wanted = Transform($"+proj=longlat {figure}", code, [(longitude, latitude)])[0];
        IEnumerable<string> texts = ((string[])["wkt1", "wkt2_2015", "wkt2_2019", "wkt_esri"])
            .Select(form => Execute("gdalsrsinfo", "-o", form, code).Output)
            .Where(text => text.Contains('['));
        foreach (Crs crs in texts.Append(listed.Wkt).Select(text => Crs.Parse(text)!).Append(listed))
        {
            var projection = new Projection(crs);
            (double x, double y) = projection.Forward(longitude, latitude);
            (double east, double north) = projection.Inverse(wanted[0], wanted[1]);
            AtMost(crs.IsGeographic ? 1e-8 : 1e-3, MaxGap(wanted[..2], [x, y]));
            AtMost(1e-8, double.Hypot(Math.IEEERemainder(east - longitude, 360), north - latitude));
            Assert.True(listed.IsSameAs(crs with { Code = null }), crs.Name);
        }

        // GDAL must understand the text that Eagre writes, even with no code to go by.
        AtMost(1e-3, MaxGap(wanted, Transform($"+proj=longlat {figure}", (listed with { Code = null, Name = "own" }).Wkt, [(longitude, latitude)])[0]));
    }

    [Theory, Trait("Category", "Long")]
    [InlineData("EPSG:27700", 0.5, 50.5), InlineData("EPSG:2053", 28.2, -25.7), InlineData("EPSG:25833", 29, 70)]
    [InlineData("EPSG:2136", -1, 6), InlineData("EPSG:27572", 5, 45), InlineData("EPSG:3034", 20, 50), InlineData("EPSG:5070", -90, 30)]
    [InlineData("EPSG:3857", -120, 45), InlineData("EPSG:3413", -50, 64), InlineData("EPSG:6933", 100, 55), InlineData("EPSG:2065", 17.1, 48.1)]
    [InlineData("ESRI:102718", -73.9, 40.7), InlineData("EPSG:4326", 170, -45), InlineData("EPSG:4807", 5, 45)]
    public void Lengths_are_true_and_results_in_place_in_every_format(string code, double longitude, double latitude)
    {
        double[] corner = Transform("EPSG:4326", code, [(longitude, latitude)])[0];
        double size = Crs.Parse(code)!.IsGeographic ? 0.001 : 10;
        (double X, double Y)[] corners =
            [(corner[0], corner[1]), (corner[0] + 12 * size, corner[1]), (corner[0], corner[1] + 8 * size)];
        double[][] ground = Transform(code, Geocentric, corners);
        double Distance(int to) => Math.Sqrt(ground[0].Zip(ground[to], (one, other) => Math.Pow(one - other, 2)).Sum());
        string options = Invariant($"-a_srs {code} -a_ullr {corners[0].X} {corners[2].Y} {corners[1].X} {corners[0].Y}");
        foreach ((string name, string format) in
            new[] { ("a.tif", "-of GTiff"), ("a.nc", "-of netCDF"), ("a.asc", "-of AAIGrid") })
        {
            // GDAL 3.6 leaves out of some formats the systems that it has no words for.
            string file = Translate(name, $"{options} {format}");
            if (name != "a.tif" && !Gdal("gdalinfo", file).Contains("Coordinate System is"))
                continue;
            string[] assignments = [$"domain.bed={{ file = '{name}', scale = 1 }}", "time.end=0.01"];
            Basin basin = Load(assignments).Basin;
            Assert.Equal(1, basin.X.Spacing * 12 / Distance(1), 0.003);
            Assert.Equal(1, basin.Y.Spacing * 8 / Distance(2), 0.003);

            Run(Flood, name + "-out", Sets(assignments));
            foreach (string result in
                (string[])[At(name + "-out/maps/depth_max.tif"), $"NETCDF:\"{At(name + "-out/final.nc")}\":h"])
                Assert.True(MaxGap(ground[0], Transform(Wkt(result), Geocentric, corners)[0]) < 0.01, $"{name}: {result}");
        }
    }

    // The scale of Mercator's map changes with y, and the sinusoid is sheared off its axes.
    [Theory]
    [InlineData("EPSG:3395", "[0, 1e6]", "[7e6, 9e6]", "off by 1")]
    [InlineData("ESRI:54008", "[5e6, 5.001e6]", "[5e6, 5.001e6]", "off by")]
    [InlineData("EPSG:3035", "[4e7, 4.001e7]", "[0, 1e4]", "no place on the Earth")]
    [InlineData("EPSG:8857", "[0, 1e3]", "[0, 1e3]", "lacks the projection \"Equal Earth\"")]
    [InlineData("EPSG:5703", "[0, 1e3]", "[0, 1e3]", "no map's system")]
    [InlineData("PROJCS[\"a\",GEOGCS[", "[0, 1e3]", "[0, 1e3]", "damaged")]
    public void A_map_that_cannot_give_true_lengths_is_refused(string crs, string x, string y, string words) =>
        Assert.Contains(
        words,
        Assert.Throws<InputException>(() =>
            Load($"domain.crs='{crs}'", "domain.bed=0", $"domain.x={x}", $"domain.y={y}", "domain.cells=[4, 4]")).Message);

    [Fact]
    public void A_bed_in_an_unknown_system_is_refused_until_the_case_names_one()
    {
        Write("ramp.prj", "EPSG:9");
        Assert.Matches("EPSG:9 is no map's.*crs = \"local\"", Assert.Throws<InputException>(() => Load()).Message);
        Assert.Empty(Load("domain.crs=local").Warnings);
        Assert.Contains("cannot be checked", Assert.Single(Load("domain.crs=EPSG:32631").Warnings));
    }

    [Theory]
    [InlineData("Projection UTM\nZone 56\nDatum WGS84\nSpheroid WGS84\nUnits METERS\nZunits NO\nYshift 10000000.0\nParameters\n", 32756)]
    [InlineData("Projection UTM\r\nZone -56\r\nDatum WGS84\r\nUnits METERS\r\n", 32756)]
    [InlineData("Projection UTM\nZone 15\nDatum NAD83\nUnits METERS\nYshift 0.0\nParameters\n", 26915)]
    [InlineData("Projection STATEPLANE\nFipszone 3104\nDatum NAD83\nUnits METERS\nParameters\n", 32118)]
    [InlineData("Projection GEOGRAPHIC\nDatum NAD27\nUnits DD\nParameters\n", 4267)]
    [InlineData("urn:ogc:def:crs:EPSG:6.6:27700", 27700)]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/27700", 27700)]
    [InlineData("EPSG:7405", 27700)]
    public void Other_spellings_name_their_system(string text, int code) => Assert.Equal(code, Crs.Parse(text)!.Code);

    [Theory, Trait("Category", "Long")]
    [InlineData("ALBERS", "29 30 0 /* 1st parallel\n45 30 0\n-96 0 0\n23 0 0\n1000\n2000", "METERS")]
    [InlineData("LAMBERT", "33 0 0\n45 0 0\n-96 30 0\n39 0 0\n0\n0", "METERS")]
    [InlineData("TRANSVERSE", "0.9999\n-90 10 0\n29 30 0\n700000\n0", "METERS")]
    [InlineData("UTM\nZone 15", "", "FEET")]
    public void ArcInfos_parameters_mean_what_they_do_to_GDAL(string projection, string parameters, string unit)
    {
        Write("ramp.prj", $"Projection {projection}\nDatum NAD83\nUnits {unit}\nParameters\n{parameters}\n");
        double[] wanted = Transform("EPSG:4269", Wkt(At("ramp.asc")), [(-91, 35)])[0];
        (double x, double y) = new Projection(Crs.Beside(At("ramp.asc"))!).Forward(-91, 35);
        AtMost(1e-3, MaxGap(wanted[..2], [x, y]));
    }

    [Theory]
    [InlineData(4326, 4979, true), InlineData(3857, 900913, true), InlineData(2263, 102718, true), InlineData(25831, 32631, null)]
    [InlineData(32631, 32632, false), InlineData(23031, 32631, false), InlineData(2263, 32118, false), InlineData(3857, 3395, false)]
    public void Systems_are_compared_by_what_they_do(int one, int other, bool? isSame) =>
        Assert.Equal(isSame, Epsg.System(one).IsSameAs(Epsg.System(other)));

    [Fact]
    public void A_code_that_its_text_contradicts_is_dropped()
    {
        Crs crs = Crs.Parse(Epsg.System(32631).Wkt.Replace("\"central_meridian\",3", "\"central_meridian\",4"))!;
        Assert.Null(crs.Code);
        Assert.DoesNotContain("32631", crs.Wkt);
    }

    // The harbour's grid is 701 by 692 cells of a third of a second of arc, which is 9.705 by 10.25 m at 19.74° N.
    [Fact]
    public void Hilo_and_Merewether_load_from_their_own_files()
    {
        string hilo = $"domain.bed.file={Path.Combine(DataFolder(), "hilo/hilo_grid_1_3_arsec.tif")}";
        Assert.Contains("looks like degrees", Assert.Throws<InputException>(() => Load(hilo)).Message);
        Basin harbour = Load(hilo, "domain.crs=EPSG:4326", "output.gauges=[[204.9447, 19.7308]]").Basin;
        AtMost(0.002, MaxGap([9.705, 10.25], [harbour.X.Spacing, harbour.Y.Spacing]));

        BasinCase town = Load($"domain.bed.file={Path.Combine(DataFolder(), "merewether/topography1.tif")}");
        Assert.Equal((32756, Frame.Plain), (town.Extent.Crs!.Code, town.Extent.Frame));
        Assert.Empty(town.Warnings);
    }
}
