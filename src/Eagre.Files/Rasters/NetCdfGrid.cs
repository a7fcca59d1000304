using Eagre.Files.Geography;
using Eagre.Files.NetCdf;

namespace Eagre.Files.Rasters;

/// <summary>Finds a grid in a NetCDF file by the CF conventions, and by the names that are usual where a file does not keep to them.</summary>
internal static class NetCdfGrid
{
    private static readonly string[] Levels = ["elevation", "z", "band1", "topo", "topography", "bathymetry", "bathy", "elev", "height", "altitude", "depth"];

    public static Raster Open(string path, Func<INetCdfSource> open, string? name)
    {
        using INetCdfSource file = open();
        Variable grid = Choose(path, file, name);
        Variable? Coordinate(string dimension) => file.Variables.FirstOrDefault(variable => variable.Name == dimension && variable.Dimensions.Length == 1);
        (Variable? outer, Variable? inner, long[] shape) = (Coordinate(grid.Dimensions[^2]), Coordinate(grid.Dimensions[^1]), file.Shape(grid));
        if (shape.Any(length => length is < 1 or > int.MaxValue))
            throw new InvalidDataException($"{grid.Name} has no values");
        if ((outer is null || inner is null) && Text(grid, "coordinates") is not null)
            throw Raster.Unsupported(path, "a curvilinear grid", "gdalwarp -geoloc");

        bool isTransposed = AxisOf(outer) == 'X' || AxisOf(inner) == 'Y';
        (Variable? x, Variable? y) = isTransposed ? (outer, inner) : (inner, outer);
        Run columns = Along(path, file, inner, (int)shape[^1]);
        Run rows = Along(path, file, outer, (int)shape[^2]);
        bool isPlaced = outer is not null && inner is not null && columns.Step * rows.Step != 0;
        if (!isPlaced)
            (columns, rows) = (new(0, 1, columns.Count), new(0, 1, rows.Count));
        string format = "NetCDF variable " + Words.Quote(grid.Name);
        (Run alongX, Run alongY) = isTransposed ? (rows, columns) : (columns, rows);
        var raster = new Raster(path, format, alongX, alongY, (window, sink) => Read(open, grid, window, sink))
        {
            Crs = FindCrs(file, grid, x ?? y),
            Scale = Number(grid, "scale_factor") ?? 1,
            Offset = Number(grid, "add_offset") ?? 0,
            IsTransposed = isTransposed,
            IsPlaced = isPlaced,
        }.In(Text(grid, "units"));
        if (IsDownwards(grid) is bool down)
            raster = raster with { Heights = (raster.Heights ?? new("", null)) with { IsDownwards = down } };

        // GDAL calls the axes degrees when it knows no system, and names the system when it knows one.
        bool couldBeDegrees = raster.Bounds.Grown(-Math.Abs(raster.X.Step), -Math.Abs(raster.Y.Step)).CouldBeDegrees;
        return raster.Crs is not null || !IsLongitude(x) || !couldBeDegrees ? raster
            : file.Has("GDAL") ? raster with { IsLabelledDegrees = true }
            : raster with { Crs = Crs.Wgs84 };
    }

    // CF's standard names that measure down have "depth" as a word; null if the variable does not tell.
    private static bool? IsDownwards(Variable grid) => Text(grid, "positive")?.Trim().ToUpperInvariant() switch
    {
        "DOWN" => true,
        "UP" => false,
        _ => Text(grid, "standard_name")?.Split('_').Contains("depth", StringComparer.OrdinalIgnoreCase) == true
            ? true
            : null,
    };

    private static string? Text(Variable? variable, string attribute) => variable?.Attributes.GetValueOrDefault(attribute) as string;

    private static double[] Numbers(Variable variable, string attribute) =>
        variable.Attributes.GetValueOrDefault(attribute) as double[] ?? [];

    private static double? Number(Variable variable, string attribute) =>
        Numbers(variable, attribute) is [double value, ..] ? value : null;

    private static Variable Choose(string path, INetCdfSource file, string? name)
    {
        HashSet<string> helpers = [.. file.Variables.SelectMany(variable => $"{Text(variable, "bounds")} {Text(variable, "coordinates")}".Split(' '))];
        Variable[] grids = [.. file.Variables.Where(variable => variable is { Dimensions.Length: >= 2, Type: not DataType.Char } && !helpers.Contains(variable.Name))];
        Variable[] chosen = name is not null ? Array.FindAll(grids, grid => grid.Name == name)
            : grids.Length == 1 ? grids
            : Array.FindAll(grids, grid => Levels.Contains(grid.Name, StringComparer.OrdinalIgnoreCase));
        if (grids.Length == 0)
            throw Raster.Unsupported(path, "a NetCDF file with no variable of two dimensions", "gdal_translate");
        if (chosen is not [Variable only])
        {
            string problem = name is null ? "it holds several grids" : $"it has no grid called {Words.Quote(name)}";
            throw new InputException(new Place(path), $"{problem}. Add variable = {Words.List(grids.Take(20).Select(grid => Words.Quote(grid.Name)))}.");
        }
        return file.Shape(only)[..^2].Any(length => length > 1)
            ? throw Raster.Unsupported(path, $"{Words.Quote(only.Name)}, which has several times or layers", "gdal_translate -b 1")
            : only;
    }

    private static char? AxisOf(Variable? coordinate)
    {
        string words = $"{Text(coordinate, "axis")} {coordinate?.Name} {Text(coordinate, "units")} {Text(coordinate, "standard_name")}".ToUpperInvariant();
        bool Has(params string[] wanted) => words.Split(' ', '_').Any(wanted.Contains);
        return Has("X", "LON", "LONGITUDE", "EAST", "EASTING") ? 'X' : Has("Y", "LAT", "LATITUDE", "NORTH", "NORTHING") ? 'Y' : null;
    }

    private static bool IsLongitude(Variable? coordinate) => Lengths.OfAxis(Text(coordinate, "units")) is null && (
        Text(coordinate, "units")?.StartsWith("degree", StringComparison.OrdinalIgnoreCase) == true
        || coordinate?.Name.StartsWith("lon", StringComparison.OrdinalIgnoreCase) == true
        || Text(coordinate, "long_name")?.StartsWith("longitude", StringComparison.OrdinalIgnoreCase) == true);

    private static Run Along(string path, INetCdfSource file, Variable? coordinate, int count)
    {
        if (coordinate is null)
            return new(0, 1, count);
        double[] centres = file.Read(coordinate, new(0, count, 0, 1));

        // Longitudes may jump by a whole turn, but only if they are not evenly spaced as they stand.
        if (AxisOf(coordinate) == 'X' && IsLongitude(coordinate) && count > 2 && Even(coordinate, centres) is null)
        {
            for (int i = count - 2; i >= 0; i--)
                centres[i] += 360 * Math.Round((centres[i + 1] - centres[i]) / 360);
        }
        return Even(coordinate, centres)
            ?? throw Raster.Unsupported(path, $"a grid whose {Words.Quote(coordinate.Name)} is unevenly spaced",
                "gdalwarp -geoloc");
    }

    private static Run? Even(Variable coordinate, double[] centres)
    {
        double step = centres.Length > 1 ? (centres[^1] - centres[0]) / (centres.Length - 1) : 1;
        double rounding = 0.01 * Math.Abs(step) + (coordinate.Type == DataType.Float ? 2.4e-7 * centres.Max(Math.Abs) : 0);
        double scale = Number(coordinate, "scale_factor") ?? 1;
        return centres.Index().All(centre => Math.Abs(centres[0] + centre.Index * step - centre.Item) <= rounding)
            ? Run.FromCentre(scale * centres[0] + (Number(coordinate, "add_offset") ?? 0), scale * step, centres.Length)
            : null;
    }

    private static Crs? FindCrs(INetCdfSource file, Variable grid, Variable? axis)
    {
        // The mapping's name may be followed by a colon and its coordinates.
        string[] names = Text(grid, "grid_mapping") is { } own ? [own.Split(':')[0].Trim()] : ["crs", "spatial_ref"];
        Variable? mapping = file.Variables.FirstOrDefault(variable => names.Contains(variable.Name));
        double? unit = Lengths.OfAxis(Text(axis, "units"));
        Crs? crs = CfMapping.Read(mapping?.Attributes ?? [], unit) ?? Crs.Parse(Text(grid, "esri_pe_string") ?? "");
        if (crs is null || (crs.IsGeographic && unit is not null))
            return Crs.Local(unit);

        // Axes in kilometres are meant. But GDAL writes "m" for the units that it has no name for, and feet are of
        // several kinds.
        bool namesItsUnit = crs.Text is not null || crs.Code is not null;
        bool isAlike = unit == 1 ? file.Has("GDAL") : Math.Abs(crs.Unit / (unit ?? 1) - 1) < 1e-4;
        return namesItsUnit && isAlike ? crs : crs.In(unit);
    }

    // It is of the stored values. One with fractions for packed integers can only be of the unpacked ones, and GDAL
    // passes it over.
    private static (double Least, double Most) ValidRange(Variable grid, Func<double, double> unsigned)
    {
        double[] range = Numbers(grid, "valid_range") is [double low, double high]
            ? [unsigned(low), unsigned(high)]
            : [Number(grid, "valid_min") ?? double.MinValue, Number(grid, "valid_max") ?? double.MaxValue];
        bool isUnpacked = grid.Type is not (DataType.Float or DataType.Double) && !range.All(double.IsInteger);
        return isUnpacked || !(range[0] <= range[1]) ? (double.MinValue, double.MaxValue)
            : grid.Type == DataType.Float ? ((float)range[0], (float)range[1])
            : (range[0], range[1]);
    }

    // In bands of rows, so that a chunk is unpacked only a few times and no second copy of the window is held.
    private static void Read(Func<INetCdfSource> open, Variable grid, Window window, RowSink sink)
    {
        using INetCdfSource file = open();
        double usualFill = grid.Type switch
        {
            DataType.Short => -32767,
            DataType.UShort => ushort.MaxValue,
            DataType.Int => -2147483647,
            DataType.UInt => uint.MaxValue,
            _ => double.NaN,
        };
        double[] codes = [Number(grid, "_FillValue") ?? usualFill, .. Numbers(grid, "missing_value")];
        double wrap = Text(grid, "_Unsigned") == "true" ? Math.Pow(256, Variable.SizeOf(grid.Type)) : 0;
        double Unsigned(double value) => value < 0 && wrap > 0 ? value + wrap : value;
        (double least, double most) = ValidRange(grid, Unsigned);
        for (int top = window.FromRow, band = Math.Max(1, 8_000_000 / window.Columns); top < window.ToRow; top += band)
        {
            double[] values = file.Read(grid, window with { FromRow = top, ToRow = Math.Min(top + band, window.ToRow) });
            foreach (double code in codes)
                Samples.Blank(values, code);
            foreach (ref double value in values.AsSpan())
                value = Unsigned(value) is var own && own >= least && own <= most ? own : double.NaN;
            for (int row = 0; row * window.Columns < values.Length; row++)
                sink(top + row, window.FromColumn, values.AsSpan(row * window.Columns, window.Columns));
        }
    }
}
