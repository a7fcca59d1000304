using System.Text;

namespace Eagre.Files.Geography;

/// <summary>A format of GIS that Eagre does not read, and what it may hold.</summary>
internal sealed record ForeignFormat(string Name, bool HoldsRasters = false, bool HoldsShapes = false)
{
    /// <summary>By its first bytes, or else by its extension; null if it is none of them.</summary>
    public static ForeignFormat? Of(string path)
    {
        string head = Encoding.Latin1.GetString(InputFile.Head(path, 2000));
        bool Starts(string magic) => head.StartsWith(magic, StringComparison.Ordinal);
        bool isXml = head.TrimStart('ï', '»', '¿', ' ', '\r', '\n', '\t') is ['<', ..];
        bool Has(string tag) => isXml && head.Contains(tag, StringComparison.Ordinal);
        return InputFile.Extension(path) switch
        {
            _ when Starts("SQLite format 3") => new("GeoPackage or SQLite", HoldsRasters: true, HoldsShapes: true),
            _ when Has("<VRTDataset") => new("GDAL's VRT", HoldsRasters: true),
            _ when Has("<OGRVRTDataSource") => new("GDAL's VRT", HoldsShapes: true),
            _ when Has("<kml") => new("KML", HoldsShapes: true),
            _ when Has("<gpx") => new("GPX", HoldsShapes: true),
            _ when Has("opengis.net/gml") => new("GML", HoldsShapes: true),
            _ when Starts("fgb\x03") => new("FlatGeobuf", HoldsShapes: true),
            _ when Starts("EHFA_HEADER") => new("ERDAS Imagine", HoldsRasters: true),
            _ when Starts("GRIB") && head.Contains('\0', StringComparison.Ordinal) => new("GRIB", HoldsRasters: true),
            _ when Starts("LASF") => new("LAS or LAZ"),
            ".KMZ" => new("KMZ", HoldsShapes: true),
            ".DXF" => new("DXF", HoldsShapes: true),
            ".MIF" => new("MapInfo's MIF", HoldsShapes: true),
            ".TAB" when Starts("!table") => new("MapInfo's TAB", HoldsShapes: true),
            ".JP2" => new("JPEG 2000", HoldsRasters: true),
            ".HGT" => new("SRTM's HGT", HoldsRasters: true),
            ".BIL" or ".FLT" => new("ESRI's BIL or FLT", HoldsRasters: true),
            ".ADF" => new("ArcInfo's binary grids", HoldsRasters: true),
            ".ZIP" when Starts("PK") => new("zip archives"),
            _ => null,
        };
    }

    /// <summary>The command with which GDAL makes a shapefile, in a system if one is given.</summary>
    public static string ToShapefile(string path, Crs? crs) =>
        $"ogr2ogr {(crs?.Datum is null ? "" : $"-t_srs {crs.Argument} ")}converted.shp \"{path}\"";

    /// <summary>The error for a file that is named where values are wanted, or else shapes in a system.</summary>
    public InputException Refusal(string path, bool wantsShapes, Crs? crs = null)
    {
        string toRaster = $"gdal_translate -co COMPRESS=DEFLATE \"{path}\" converted.tif";
        string cure = (wantsShapes, HoldsRasters, HoldsShapes) switch
        {
            (true, _, true) => $"Convert it with: {ToShapefile(path, crs)}",
            (true, true, false) => "It holds a raster, and shapes are needed here.",
            (false, true, false) => $"Convert it with: {toRaster}",
            (false, true, true) =>
                $"If it holds shapes, make a shapefile with ogr2ogr, and name that in a zone. Convert a raster with: {toRaster}",
            (false, false, true) => $"It holds shapes, which belong in a zone. Convert it with: {ToShapefile(path, crs)}",
            _ when Name.StartsWith("zip", StringComparison.Ordinal) => "Unpack it, and name the file that was in it.",
            _ => "Make a raster of its ground, with PDAL or in your GIS.",
        };
        return new(new Place(path), $"Eagre does not read {Name}. {cure}");
    }
}
