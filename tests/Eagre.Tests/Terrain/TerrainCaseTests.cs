using System.Text.Json.Nodes;
using System.Xml.Linq;
using Eagre.Files;
using static System.FormattableString;

namespace Eagre.Tests.Terrain;

public class TerrainCaseTests : TerrainWorkspace
{
    private const string Ring = "[[[500020,5000020],[500100,5000020],[500100,5000060],[500020,5000060],[500020,5000020]],[[500040,5000030],[500040,5000050],[500060,5000050],[500060,5000030],[500040,5000030]]]";

    [Theory]
    [InlineData("centre"), InlineData("commas"), InlineData("geoclaw"), InlineData("surfer"), InlineData("matrix"), InlineData("grid"), InlineData("points")]
    public void A_ramp_in_text_is_in_place(string kind) => AssertRamp(AsText(kind));

    [Theory]
    [InlineData("a.tif", "-co COMPRESS=LZW -co PREDICTOR=3")]
    [InlineData("a.tif", "-mo AREA_OR_POINT=Point -a_srs EPSG:32631 -co TILED=YES -co BIGTIFF=YES -co COMPRESS=ZSTD")]
    [InlineData("a.tif", "-of COG")]
    [InlineData("a.nc", "-of netCDF")]
    [InlineData("a.nc", "-of netCDF -a_srs EPSG:32631 -co FORMAT=NC4 -co COMPRESS=DEFLATE -co WRITE_BOTTOMUP=NO")]
    [InlineData("a.grd", "-of GS7BG")]
    [InlineData("a.grd", "-of GSBG")]
    public void So_is_one_that_GDAL_has_written(string name, string options) => AssertRamp($"file = '{Translate(name, options)}'");

    [Theory]
    [InlineData("EPSG:32631", "500000 5000080 500120 5000000", 500015, 5000025, 1)]
    [InlineData("EPSG:4326", "179.9996 60.0008 180.0008 60", 179.99975, 60.00025, 0.62166)]
    [InlineData("EPSG:2263", "500000 200080 500120 200000", 500015, 200025, 0.092903)]
    public void Maps_lie_where_the_terrain_does(string crs, string corners, double x, double y, double areaOverHundred)
    {
        Translate("dem.tif", $"-a_srs {crs} -a_ullr {corners}");
        Run(Flood, "out", Sets("domain.bed={ file = 'dem.tif', scale = 1 }"));
        double depth = 3 - Ramp(500015, 5000025);
        foreach (string file in new[] { At("out/maps/depth_max.tif"), $"NETCDF:\"{At("out/final.nc")}\":depth_max" })
        {
            Assert.Equal(depth, double.Parse(Gdal("gdallocationinfo", "-valonly", "-geoloc", file, Invariant($"{x}"), Invariant($"{y}")), null), 1e-6);
            Assert.Contains(crs, Gdal("gdalsrsinfo", "-o", "epsg", file));
        }
        JsonNode band = JsonNode.Parse(Gdal("gdalinfo", "-json", "-stats", At("out/maps/eta_max.tif")))!["bands"]![0]!;
        Assert.Equal((3, 3), ((double)band["minimum"]!, (double)band["maximum"]!));
        using var results = RunResults.Open(At("out"));
        Assert.Equal(areaOverHundred, Column("out/history.csv", "mass")[0] / results.Final("h").Sum() / 100, 1e-4);
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void Zones_layers_and_an_outline_combine(bool isShapefile)
    {
        string zone = Polygons("zone.geojson", Ring);
        if (isShapefile)
            Gdal("ogr2ogr", "-a_srs", "None", zone = At("zone.shp"), At("zone.geojson"));
        Basin basin = Load("domain.x=[499980, 500120]", "domain.bed=[-7, { file = 'ramp.asc' }]", $"domain.manning={{ value = 0.1, zones = [{{ file = '{zone}', attribute = 'n' }}] }}").Basin;
        Assert.Equal((-7, 1.1875), (basin.Bed!(499990, 5000005), basin.Bed(500005, 5000005)));
        Assert.Equal((0.1, 0.5, 0.1), (basin.Manning!(500010, 5000040), basin.Manning(500030, 5000040), basin.Manning(500050, 5000040)));

        Run(Flood, "out", Sets($"domain.outline={{ file = '{zone}' }}", "initial.surface=", "initial.depth=1", "rain.mm-per-hour=3600"));
        Assert.Equal(2800 * 1.001, Column("out/history.csv", "mass")[^1], 1e-8);
    }

    [Fact]
    public void Uplift_raises_the_bed_and_the_surface()
    {
        Run(Flood, "out", Sets("initial.uplift=0.25"));
        using var results = RunResults.Open(At("out"));
        Assert.Equal((1.1875 + 0.25, 3.25), (results.Final("z")[0], Math.Round(results.Final("eta")[0], 10)));
    }

    [Theory]
    [InlineData("misses the domain", "domain.x=[0, 100]")]
    [InlineData("exchanged", "domain.x=[5000000, 5000080]", "domain.y=[500000, 500120]")]
    [InlineData("wider layer", "domain.x=[499900, 500120]")]
    [InlineData("no data", "domain.bed.file=hole.asc", "output.gauges=[[500055, 5000045]]")]
    [InlineData("cut.asc", "domain.bed.file=cut.asc")]
    [InlineData("vast.asc", "domain.bed.file=vast.asc")]
    [InlineData("slip.csv:2", "domain.bed.file=slip.csv", "domain.cells=[4, 4]")]
    [InlineData("crosses itself", "domain.outline=[[500000, 5000000], [500100, 5000080], [500100, 5000000], [500000, 5000080]]")]
    [InlineData("ogr2ogr -t_srs EPSG:32631", "domain.crs=EPSG:32631", "domain.outline={ file = 'other.geojson' }")]
    [InlineData("looks like degrees", "domain.bed.file=speck.asc", "domain.cells=[4, 4]")]
    [InlineData("off by", "domain.crs=EPSG:4326", "domain.bed=0", "domain.x=[0, 20]", "domain.y=[40, 60]", "domain.cells=[5, 5]")]
    public void Bad_terrain_is_refused(string words, params string[] assignments)
    {
        WriteDamaged();
        var result = Tool(["run", Write("case.toml", Flood), "--out", At("out"), .. Sets(assignments)]);
        Assert.True(result.Status == 2 && result.Errors.Contains(words), result.Errors);
        Assert.False(Directory.Exists(At("out")));
    }

    [Theory]
    [InlineData("holes in", "domain.bed.file=hole.asc")]
    [InlineData("scale = -1", "initial.surface=0")]
    [InlineData("may be in degrees", "domain.bed={ file = 'speck.asc', scale = 0.001 }", "domain.cells=[4, 4]", "time.end=0.001")]
    public void Doubtful_terrain_gets_a_warning(string words, params string[] assignments)
    {
        WriteDamaged();
        Assert.Contains(words, Run(Flood, "out", Sets(assignments)).Errors);
    }

    [Theory]
    [InlineData("valley", "west: given flow"), InlineData("beach", "surface at the start")]
    public void Check_draws_a_case_and_runs_nothing(string example, string label)
    {
        Tool("new", example, At("a.toml"));
        var result = Tool("check", At("a.toml"), "--out", At("out"));
        Assert.Matches(@"(?s)cells: .*memory: about \d+ MB.*time: roughly", result.Output);
        Assert.Equal(["check.png", "check.svg"], Directory.GetFiles(At("out")).Select(Path.GetFileName).Where(name => name![0] != '.').Order());
        var svg = XDocument.Load(At("out/check.svg"));
        Assert.Contains(label, svg.Root!.Value);
        Assert.DoesNotContain(svg.Descendants().Attributes(), attribute => attribute.Value.TrimEnd().EndsWith(','));
    }

    [Fact]
    public void A_run_with_no_data_is_drawn_and_resumes()
    {
        WriteDamaged();
        string[] sets = Sets("domain.bed.file=hole.asc", "domain.cell-size=20", "domain.manning=0.03", "boundary.west={ flow = 20 }", "time.end=20", "output.every=5");
        Assert.Equal(0, Tool(["run", Write("case.toml", Flood), "--out", At("whole"), .. sets]).Status);
        Run(Flood, "parts", [.. sets, "--set", "time.end=10"]);
        Run(Flood, "parts", [.. sets, "--resume"]);
        AssertSameFiles("whole", "parts", "final.nc", "maps/depth_max.tif");
    }

    private void WriteDamaged()
    {
        string whole = File.ReadAllText(At("ramp.asc"));
        string[] lines = whole.Split("\r\n");
        lines[9] = string.Join(' ', lines[9].Split(' ').Select((value, column) => column == 5 ? "-9999" : value));
        Write("hole.asc", string.Join('\n', lines));
        Write("slip.csv", "x,y,z\nO,0,-5\n10.5,0,-4\n0,10,-3\n10,10,-2\n5,4,-1\n");
        Write("speck.asc", "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 60\ncellsize 0.002\n7 8 9\n8 9 10\n");
        Write("cut.asc", whole[..400]);
        Write("vast.asc", whole.Replace("ncols 12", "ncols 2000000000"));
        Polygons("other.geojson", Ring, """ "crs": { "type": "name", "properties": { "name": "urn:ogc:def:crs:EPSG::27700" } }, """);
    }

    // On cells that are not the file's. The ramp rises by 0.25 across one of those.
    private void AssertRamp(string keys)
    {
        Basin basin = Load($"domain.bed={{ {keys} }}", "domain.x=[500010, 500110]", "domain.y=[5000010, 5000070]", "domain.cells=[13, 7]").Basin;
        Assert.All(Enumerable.Range(0, 91).Select(basin.Centre), at => Assert.Equal(Ramp(at.X, at.Y), basin.Bed!(at.X, at.Y), 1e-7));
    }
}
