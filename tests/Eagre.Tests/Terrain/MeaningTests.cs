using System.IO.Compression;
using Eagre.Files;
using Eagre.Files.Cases;
using Eagre.Files.Geography;
using Eagre.Files.Rasters;
using static System.FormattableString;

namespace Eagre.Tests.Terrain;

/// <summary>What a file's values mean: their units, masks, sidecars, rings and columns. GDAL makes the files.</summary>
public class MeaningTests : TerrainWorkspace
{
    private const double SurveyFoot = 1200.0 / 3937;

    // The mask hides what is below 2, since the scaled bytes are 0 there.
    private const string Masked = """
        gdal_translate -q -ot Byte -scale 1.99 2 0 255 ramp.asc shown.tif -a_nodata none &&
        gdal_translate -q -ot Float32 -a_nodata none shown.tif shown32.tif &&
        gdal_translate -q -a_nodata none ramp.asc plain.tif &&
        gdalbuildvrt -q -separate both.vrt plain.tif shown32.tif &&
        gdal_translate -q -b 1 -mask 2 both.vrt
        """;

    [Theory, Trait("Category", "Long")]
    [InlineData("a.tif", "gdal_translate -a_srs EPSG:32631+5703 ramp.asc a.tif", 1)]
    [InlineData("a.tif", "gdal_translate -a_srs EPSG:32631+8228 ramp.asc a.tif", 0.3048)]
    [InlineData("a.tif", "gdal_translate -a_srs EPSG:32631+6358 ramp.asc a.tif", -SurveyFoot)]
    [InlineData("a.tif", "gdal_translate -a_srs EPSG:32631+5754 ramp.asc a.tif", 0.3048007491)]
    [InlineData("a.tif", "gdal_translate -a_srs EPSG:32631+5715 -co GEOTIFF_VERSION=1.0 ramp.asc a.tif", -1)]
    [InlineData("a.tif", "gdal_translate -a_srs EPSG:32631+6360 -a_scale 2 -a_offset -3 ramp.asc a.tif", SurveyFoot)]
    [InlineData("a.tif", "gdal_translate -a_srs EPSG:32631+5831 -co PROFILE=BASELINE ramp.asc a.tif", -1)]
    [InlineData("a.tif", "gdal_translate -a_scale 0.1 -a_offset 7 -a_nodata 1.1875 -co PROFILE=BASELINE ramp.asc a.tif", 1)]
    [InlineData("a.tif", "gdal_translate -a_scale 0.1 -co PROFILE=GeoTIFF ramp.asc a.tif", 1)]
    [InlineData("a.tif", "gdal_translate -co PROFILE=BASELINE -co TFW=YES ramp.asc a.tif && rm -f a.tif.aux.xml && mv a.tfw A.TFW", 1)]
    [InlineData("a.nc", "gdal_translate -a_srs EPSG:32631+6360 ramp.asc a.nc", SurveyFoot)]
    [InlineData("a.nc", "gdal_translate -a_scale 0.5 -a_offset 1 -ot Int16 -a_nodata 2 ramp.asc a.nc", 1)]
    [InlineData("a.asc", "gdal_translate -a_srs EPSG:32631+5715 ramp.asc a.asc", -1)]
    [InlineData("a.asc", "gdal_translate -a_scale 0.01 -a_offset 5 ramp.asc a.asc", 1)]
    [InlineData("a.grd", "gdal_translate -of GS7BG -a_srs EPSG:32631+8228 -a_scale 3 ramp.asc a.grd", 0.3048)]
    [InlineData("a.tif", $"{Masked} --config GDAL_TIFF_INTERNAL_MASK YES a.tif", 1)]
    [InlineData("a.tif", $"{Masked} --config GDAL_TIFF_INTERNAL_MASK YES -co BIGTIFF=YES -co ENDIANNESS=BIG -co BLOCKYSIZE=3 a.tif", 1)]
    [InlineData("a.tif", $"{Masked} --config GDAL_TIFF_INTERNAL_MASK NO a.tif", 1)]
    [InlineData("a.tif", $"{Masked} -of COG -co OVERVIEW_COUNT=2 a.tif", 1)]
    [InlineData("a.asc", $"{Masked} --config GDAL_TIFF_INTERNAL_MASK NO m.tif && cp ramp.asc a.asc && mv m.tif.msk a.asc.msk", 1)]
    [InlineData("a.grd", $"{Masked} --config GDAL_TIFF_INTERNAL_MASK NO m.tif && gdal_translate -of GSBG ramp.asc a.grd && mv m.tif.msk a.grd.msk", 1)]
    [InlineData("a.tif", "gdalwarp -ot UInt16 -dstalpha -dstnodata none -te 499980 5000000 500120 5000090 ramp.asc a.tif", 1)]
    [InlineData("a.tif", "gdalwarp -ot Byte -dstalpha -dstnodata none -te 499980 5000000 500120 5000090 -co INTERLEAVE=BAND ramp.asc a.tif", 1)]
    public void The_bed_is_what_GDAL_reads(string file, string command, double factor)
    {
        Shell(command);
        Basin basin = Load($"domain.bed.file={file}").Basin;
        AssertAsGdal(At(file), factor,
            [.. Enumerable.Range(0, (int)basin.Cells).Select(basin.Centre).Select(at => basin.Bed!(at.X, at.Y))]);
    }

    [Theory]
    [InlineData("Meters", 1), InlineData("cm", 0.01), InlineData("feet above MSL", 0.3048), InlineData("us-ft", SurveyFoot)]
    [InlineData("fathoms", 1.8288), InlineData("Clarke's foot", 0.3047972654), InlineData("cubits", 1)]
    public void A_named_unit_is_converted_or_questioned(string unit, double metres)
    {
        Write("ramp.asc.aux.xml",
            $"<PAMDataset><PAMRasterBand band=\"1\"><UnitType>{unit}</UnitType></PAMRasterBand></PAMDataset>");
        BasinCase setup = Load("domain.manning={ file = 'ramp.asc' }");
        Assert.Equal(metres * Ramp(500005, 5000005), setup.Basin.Bed!(500005, 5000005), 1e-9);
        Assert.Equal(Ramp(500005, 5000005), setup.Basin.Manning!(500005, 5000005));
        Assert.Equal(unit == "cubits", setup.Warnings.Any(warning => warning.Contains("is not known")));
    }

    [Theory]
    [InlineData("ramp.asc"), InlineData("a.tif"), InlineData("a.nc")]
    public void A_packed_file_is_read_with_its_sidecars(string name)
    {
        if (name != "ramp.asc")
            Translate(name, "-a_srs EPSG:32631" + (name == "a.nc" ? " -co FORMAT=NC4" : ""));
        Write("ramp.prj", "EPSG:32631");
        using (var packer = new GZipStream(File.Create(At(name + ".gz")), CompressionLevel.Optimal))
            packer.Write(File.ReadAllBytes(At(name)));
        File.Delete(At(name));
        BasinCase setup = Load($"domain.bed.file={name}.gz");
        Assert.Equal((32631, Ramp(500015, 5000025)), (setup.Extent.Crs!.Code, setup.Basin.Bed!(500015, 5000025)));

        File.WriteAllBytes(At(name + ".gz"), File.ReadAllBytes(At(name + ".gz"))[..^20]);
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Load($"domain.bed.file={name}.gz")).Message);
    }

    // The values are the cosine of the longitude. The last kind repeats its first column at its end.
    [Theory]
    [InlineData(-179.5, 360, 178), InlineData(-179.5, 360, -182), InlineData(0.5, 360, -2), InlineData(-180, 361, 178)]
    public void A_grid_of_the_whole_Earth_has_no_seam(double first, int columns, double west)
    {
        string row = string.Join(' ', Enumerable.Range(0, columns)
            .Select(i => Invariant($"{double.SinPi((first + i) / 180 + 0.2)}")));
        Write("earth.asc",
            Invariant($"ncols {columns}\nnrows 2\nxllcenter {first}\nyllcorner 0\ncellsize 1\n{row}\n{row}\n"));
        BasinCase setup = Load("domain.bed.file=earth.asc", "domain.crs=EPSG:4326",
            Invariant($"domain.x=[{west}, {west + 4}]"), "domain.cells=[8, 2]");
        Assert.All(Enumerable.Range(0, 8).Select(setup.Basin.Centre), at =>
            Assert.Equal(double.SinPi(at.X / setup.Extent.Frame.ScaleX / 180 + 0.2), setup.Basin.Bed!(at.X, at.Y), 4e-5));
    }

    [Fact]
    public void A_zone_counts_its_longitudes_as_the_case_does()
    {
        Polygons("zone.geojson", "[[[-155.1,19.7],[-155,19.7],[-155,19.8],[-155.1,19.8],[-155.1,19.7]]]");
        BasinCase setup = Load(
            "domain={ crs = 'EPSG:4326', x = [204.8, 205], y = [19.7, 19.8], cells = [2, 1], bed = { value = 0, zones = [{ file = 'zone.geojson', value = 1 }] } }");
        Assert.Equal([0, 1], Enumerable.Range(0, 2).Select(setup.Basin.Centre).Select(at => setup.Basin.Bed!(at.X, at.Y)));
    }

    // GDAL calls the axes lon and lat in both files.
    [Theory]
    [InlineData("0 40 60 0", false), InlineData("10 50.008 10.012 50", true)]
    public void A_NetCDF_file_with_no_system_is_in_degrees_only_with_a_warning(string corners, bool isInDegrees)
    {
        BasinCase setup = Load($"domain.bed.file={Translate("a.nc", $"-of netCDF -a_ullr {corners}")}");
        Assert.Equal((isInDegrees, isInDegrees), (setup.Extent.Crs is not null, setup.Warnings.Any()));
    }

    // An island of 10² in a lake of 30² in a field of 50², and a second field of 10².
    [Theory]
    [InlineData("POLYGON"), InlineData("POLYGONZ"), InlineData("POLYGONM")]
    public void Rings_nest_in_any_order(string kind)
    {
        static string Square(int low, int high) => $"({low} {low},{low} {high},{high} {high},{high} {low},{low} {low})";
        Write("rings.csv",
            $"id,WKT\n1,\"MULTIPOLYGON(({Square(20, 30)}),({Square(60, 70)}),({Square(0, 50)},{Square(10, 40)}))\"\n");
        Gdal("ogr2ogr", "-lco", $"SHPT={kind}", At("rings.shp"), At("rings.csv"));
        Assert.Equal(100 - 900 + 2500 + 100, Shapes.Read(At("rings.shp")).Polygons().Sum(each => each.Polygon.Area));
    }

    // GDAL appends a record that has grown, and leaves the old one where it was.
    [Fact]
    public void An_edited_shape_counts_once()
    {
        Write("two.csv", "id,WKT\n1,\"POLYGON((0 0,0 10,10 0,0 0))\"\n2,\"POLYGON((20 0,20 10,30 0,20 0))\"\n");
        Gdal("ogr2ogr", At("two.shp"), At("two.csv"));
        Gdal("ogrinfo", At("two.shp"), "-oo", "AUTO_REPACK=NO", "-dialect", "sqlite", "-sql",
            "update two set geometry = ST_GeomFromText('POLYGON((0 0,0 10,10 10,10 0,0 0))') where id = '1'");
        Assert.Equal(100 + 50, Shapes.Read(At("two.shp")).Polygons().Sum(each => each.Polygon.Area));
    }

    // The letters stand for x, y, the value, a row's number and something else.
    [Theory]
    [InlineData("P,N,E,Z", "iyxz"), InlineData("Northing (m),Easting (m),survey", "yxz"), InlineData("x,y,n", "xyz")]
    [InlineData("X,Y,OBJECTID,grid_code", "xyiz"), InlineData("POINT_Y,POINT_X,row,RASTERVALU", "yxiz"), InlineData("", "xyiz")]
    [InlineData("x,y,quality,RL", "xyoz"), InlineData("Hochwert,Rechtswert,Tiefe", "yxz")]
    [InlineData("x,y,quality,sounding", "xyoz", "not clear"), InlineData("x,y,fid", "xyi", "not clear"), InlineData("North,Across,Up", "yxz", "do not look like")]
    public void Points_go_by_their_columns_meaning_or_get_a_question(string header, string order, string? question = null)
    {
        string Row(int k) =>
            string.Join(',', order.Select(letter =>
                letter switch { 'x' => 100 + k * k, 'y' => 200 - k, 'z' => 7 + 2 * k, 'i' => k, _ => 3 }));
        string path = Write("points.csv", string.Join('\n', Enumerable.Range(1, 5).Select(Row).Prepend(header)));
        if (question is not null)
        {
            Assert.Contains(question, Assert.Throws<InputException>(() => Scatter.Read(path, new())).Message);
            return;
        }
        var points = Scatter.Read(path, new());
        Assert.Equal((101, 199, 9), (points.X[0], points.Y[0], points.Values[0]));
    }

    [Theory]
    [InlineData("rain.mm-per-hour", "t (min),rain (in/hr)", "0,1\n10,2\n20,0", "scale = [60, 25.4]")]
    [InlineData("rain.mm-per-hour", "t,rain (mm/5min)", "0,1\n300,2\n600,0", "scale = [1, 12]")]
    [InlineData("rain.mm-per-hour", "t (h),rain_mm", "0,1\n0.5,2\n1,0", "scale = [3600, 2]")]
    [InlineData("rain.mm-per-hour", "t,rain (mm)", "0,1\n60,2\n600,0", "Divide each depth")]
    [InlineData("rain.mm-per-hour", "t,rain (mm)", "0,0\n60,2\n120,5", "running total")]
    [InlineData("rain.mm-per-hour", "t,rain (mm h-1)", "0,1\n60,2\n120,0", null)]
    [InlineData("rain.mm-per-hour", "t,rain_mm_h", "0,1\n60,2\n120,0", null)]
    [InlineData("boundary.west.flow", "t,Q (cfs)", "0,1\n60,2", "scale = [1, 0.0283168]")]
    [InlineData("boundary.west.flow", "t,Q (l/s)", "0,1\n60,2", "scale = [1, 0.001]")]
    [InlineData("boundary.west.flow", "t,Q (m³/s)", "0,1\n60,2", null)]
    [InlineData("boundary.west.flow", "t,flow_in", "0,1\n60,2", null)]
    [InlineData("boundary.west.surface", "t,depth (h)", "0,1\n60,2", null)]
    [InlineData("boundary.west.surface", "time,level\nmin,ft", "0,1\n60,2", "scale = [60, 0.3048]")]
    [InlineData("boundary.west.surface", "t,level （cm）", "0,1\n60,2", "scale = [1, 0.01]")]
    [InlineData("boundary.west.surface", "t,level (cm)", "0,1\n60,2", "scale = [1, 0.01]")]
    [InlineData("initial.surface", "x,y,z (ft)", "4e5,4e6,9\n6e5,4e6,9\n5e5,6e6,9", "scale = 0.3048")]
    public void The_advice_on_a_headers_unit_fits_the_key(string key, string header, string rows, string? advice)
    {
        Write("table.csv", $"{header}\n{rows}\n");
        string[] warnings = [.. Load($"{key}={{ file = 'table.csv' }}").Warnings];
        Assert.True(advice is null ? warnings is [] : warnings is [string only]
            && only.Contains(advice), string.Join('\n', warnings));
    }
}
