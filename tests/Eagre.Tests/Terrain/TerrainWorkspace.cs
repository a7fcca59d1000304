using System.Text;
using Eagre.Files.Cases;
using static System.FormattableString;

namespace Eagre.Tests.Terrain;

/// <summary>A ramp on 12 by 8 cells of 10, from (500000, 5000000), in the formats that people have.</summary>
public abstract class TerrainWorkspace : Workspace
{
    protected const string Flood = """
        [model]
        name = "sv"
        [domain]
        bed = { file = "ramp.asc" }
        [initial]
        surface = 3
        [time]
        end = 1

        """;

    protected const string Geocentric = "EPSG:4978";

    protected TerrainWorkspace() => Write("ramp.asc", "ncols 12\r\nnrows 8\r\nxllcorner 500000\r\nyllcorner 5000000\r\ncellsize 10\r\nNODATA_value -9999\r\n" + Rows(isNorthFirst: true));

    protected static double Ramp(double x, double y) => 1 + (x - 500000) / 40 + (y - 5000000) / 80;

    protected static string Rows(bool isNorthFirst) => string.Concat(Enumerable.Range(0, 8).Select(row =>
        string.Join(' ', Enumerable.Range(0, 12).Select(column => Invariant($"{Ramp(500005 + 10 * column, 5000005 + 10 * (isNorthFirst ? 7 - row : row))}"))) + "\r\n"));

    protected static string Gdal(string program, params string[] arguments)
    {
        Need(OnPath(program, program + ".exe") is not null, "GDAL");
        var result = Execute(OnPath(program, program + ".exe")!, arguments);
        Assert.True(result.Status == 0, result.Errors);
        return result.Output;
    }

    /// <summary>The system that GDAL finds in a file.</summary>
    protected static string Wkt(string source) => Gdal("gdalsrsinfo", "--single-line", "-o", "wkt2", source).Trim();

    protected static double[][] Numbers(string lines) =>
        [.. lines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ').Select(word => double.Parse(word, null)).ToArray())];

    /// <summary>Places as gdaltransform converts them, each with three coordinates.</summary>
    protected double[][] Transform(string from, string to, IEnumerable<(double X, double Y)> places)
    {
        Write("places.txt", string.Concat(places.Select(place => Invariant($"{place.X} {place.Y}\n"))));
        Write("from.prj", from);
        Write("to.prj", to);
        return Numbers(Shell("gdaltransform --config OSR_USE_NON_DEPRECATED NO -s_srs \"$(cat from.prj)\" -t_srs \"$(cat to.prj)\" < places.txt"));
    }

    /// <summary>Runs the command with which a message ends.</summary>
    protected void Obey(string message) =>
        Shell(message[(message.LastIndexOf("with: ", StringComparison.Ordinal) + "with: ".Length)..]);

    /// <summary>Runs GDAL's programs in the workspace.</summary>
    protected string Shell(string command)
    {
        Need(OnPath("gdalinfo") is not null, "GDAL and a POSIX shell");
        var result = Execute("sh", "-c", $"cd '{At("")}' && {command}");
        Assert.True(result.Status == 0, result.Errors);
        return result.Output;
    }

    /// <summary>
    /// Holds some levels, row by row from the south, to a factor times GDAL's values. They are NaN where GDAL masks
    /// those.
    /// </summary>
    protected static void AssertAsGdal(string file, double factor, double[] levels)
    {
        double[] Values(params string[] options) =>
        [
            .. Numbers(Gdal("gdal_translate", ["-q", "-of", "XYZ", "-ot", "Float64", .. options, file, "/vsistdout/"])
                .Replace("nan", "NaN"))
                .OrderBy(point => point[1]).ThenBy(point => point[0]).Select(point => point[2]),
        ];
        IEnumerable<double> wanted = Values("-b", "1", "-unscale")
            .Zip(Values("-b", "mask"), (value, mask) => mask == 0 ? double.NaN : factor * value);
        Assert.Equal(wanted, levels,
            (one, other) => double.IsNaN(one) ? double.IsNaN(other) : Math.Abs(one - other) <= 1e-6 * (1 + Math.Abs(one)));
    }

    private protected BasinCase Load(params string[] assignments) =>
        (BasinCase)Case.Load(Write("case.toml", Flood), assignments);

    protected string Translate(string name, string options = "")
    {
        Gdal("gdal_translate", ["-q", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), At("ramp.asc"), At(name)]);
        return At(name);
    }

    /// <summary>Writes the ramp in a format of text, and returns the bed's keys for it.</summary>
    protected string AsText(string kind)
    {
        var random = new Random(1);
        IEnumerable<(double X, double Y)> places = kind == "points"
            ? [(500000, 5000000), (500120, 5000000), (500000, 5000080), (500120, 5000080), .. Enumerable.Range(0, 60).Select(_ => (500000 + 120 * random.NextDouble(), 5000000 + 80 * random.NextDouble()))]
            : Enumerable.Range(0, 96).Select(cell => (500005.0 + 10 * (cell % 12), 5000005.0 + 10 * (cell / 12)));
        string text = kind switch
        {
            "centre" => "NCOLS 12\nNROWS 8\nXLLCENTER 500005\nYLLCENTER 5000005\nCELLSIZE 10\n" + Rows(true),
            "commas" => "ncols 12\nnrows 8\nxllcorner 500000,0\nyllcorner 5000000,0\ncellsize 10,0\n" + Rows(true).Replace('.', ','),
            "geoclaw" => "12 ncols\n8 nrows\n500005 xlower\n5000005 ylower\n10 cellsize\n-9999 nodata_value\n" + Rows(true),
            "surfer" => "DSAA\n12 8\n500005 500115\n5000005 5000075\n0 9\n" + Rows(false),
            "matrix" => Rows(false),
            _ => "x;y;z\r\n" + string.Concat(places.Select(at => Invariant($"{at.X};{at.Y};{Ramp(at.X, at.Y)}\r\n").Replace('.', ','))),
        };
        File.WriteAllText(At(kind + ".txt"), text, kind is "centre" or "grid" ? Encoding.Unicode : Encoding.UTF8);
        return $"file = \"{kind}.txt\"" + (kind == "matrix" ? ", origin = [500000, 5000000], spacing = 10" : "");
    }

    protected string Polygons(string name, string rings, string crs = "") => Write(name,
        $$"""{ "type": "FeatureCollection", {{crs}} "features": [{ "type": "Feature", "properties": { "n": 0.5 }, "geometry": { "type": "Polygon", "coordinates": {{rings}} } }] }""");
}
