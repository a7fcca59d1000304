using Eagre.Files;
using Eagre.Files.Rasters;

namespace Eagre.Tests.Terrain;

public class RasterTests
{
    // EXPECTED.tsv has what GDAL reads.
    [Fact]
    public void Every_raster_reads_as_GDAL_reads_it_or_is_refused_with_its_cure()
    {
        string folder = Path.Combine(DataFolder(), "rasters");
        string[][] table = [.. File.ReadLines(Path.Combine(folder, "EXPECTED.tsv")).Select(line => line.Split('\t'))];
        Assert.All(table.Skip(1).Where(row => !row[1].StartsWith("GDAL does", StringComparison.Ordinal)), row =>
        {
            string Cell(string name) => row[Array.IndexOf(table[0], name)];
            double? Number(string name) => double.TryParse(Cell(name), null, out double value) ? value : null;
            string path = Path.Combine(folder, row[0]);
            if (Number("rot_x") is not (0 or null) || Cell("layout").Contains("LERC"))
            {
                Assert.Matches("(LERC.*gdal_translate|rotated.*gdalwarp)", Assert.Throws<InputException>(() => RasterFile.Open(path)).Message);
                return;
            }
            Raster raster = RasterFile.Open(path) ?? Scatter.Read(path, new()).AsRaster()!;
            (Run along, Run across) = raster.IsTransposed ? (raster.Y, raster.X) : (raster.X, raster.Y);
            Assert.Equal((Number("nx"), Number("ny")), (along.Count, across.Count));
            if (Number("dx") is double dx and not 0 && Number("dy") is double dy)
            {
                (double x, double y) = (Number("x_origin")!.Value, Number("y_origin")!.Value);
                double[] wanted = [Math.Min(x, x + along.Count * dx), Math.Max(x, x + along.Count * dx), Math.Min(y, y + across.Count * dy), Math.Max(y, y + across.Count * dy)];
                AtMost(1e-6 * Math.Abs(dx), MaxGap(wanted, [along.Low, along.High, across.Low, across.High]));
            }

            Pixels pixels = raster.Open(raster.Bounds);
            List<double> values = [];
            pixels.Survey((_, value) => values.Add(value), keep: false);
            double[] valid = [.. values];
            void Near(string name, double value) => Assert.Equal(Number(name)!.Value, value, 1e-6 * Math.Abs(value) + 1e-9);

            Assert.Equal(Number("valid"), valid.Length);
            if (valid.Length > 0)
                Assert.Multiple(() => Near("min", valid.Min()), () => Near("max", valid.Max()), () => Near("mean", valid.Average()));
            if (Number("dy") < 0 && !raster.IsTransposed && pixels[0, across.Count - 1] is var first and not double.NaN)
                Near("first_cell", first);
            Assert.Equal((Number("scale") ?? 1, Number("offset") ?? 0), (Math.Round(raster.Scale, 8), raster.Offset));
            if (Number("epsg") is double code && !row[0].Contains("6259"))
                Assert.Equal(code, (double?)raster.Crs?.Code);
            if (Cell("xy_unit") is { Length: > 0 } unit)
                Assert.Equal((unit == "degree", unit.Contains("survey")),
                    (raster.Crs?.IsGeographic == true, raster.Crs?.Unit < 0.31));
        });
    }

    [Theory]
    [InlineData("ascii/gdal_nodata_nan.asc", 3, 2, 2.5, 0.5, 3)]
    [InlineData("ascii/gdal_starting_with_nan.asc", 5, 5, 2.5, 2.5, 1)]
    [InlineData("geoclaw/etopo1_10min.asc", 7, 4, -125, 48.5, -89)]
    [InlineData("geoclaw/kahului_sample_1s.tt2", 65, 46, 203.5190431845593, 20.89008745587743 + 45 * 2.80337756323e-4, 3.339)]
    [InlineData("geoclaw/dtopo3.tt1", 2, 2, -0.5, 0.3, 0)]
    [InlineData("made/gebco_cdf5.nc", 216, 264, 12.2 + 1 / 480.0, 56.3 - 1 / 480.0, -31)]
    [InlineData("netcdf/gdal_swapedxy.nc", 8, 4, -112.5, -22.5, 6)]
    public void So_do_those_that_GDAL_cannot_place(string name, int columns, int rows, double x, double y, double value)
    {
        string path = Path.Combine(DataFolder(), "rasters", name);
        Raster raster = RasterFile.Open(path) ?? Scatter.Read(path, new()).AsRaster()!;
        Assert.Equal((columns, rows), (raster.X.Count, raster.Y.Count));
        Assert.Equal(value, raster.Open(new(x, x, y, y)).At(x, y), 1e-6);
    }
}
