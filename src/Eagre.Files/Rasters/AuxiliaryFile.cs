using System.Xml;
using System.Xml.Linq;
using Eagre.Files.Geography;

namespace Eagre.Files.Rasters;

/// <summary>
/// What GDAL or ArcGIS has noted of a raster in the .aux.xml file beside it. What it leaves out is null.
/// </summary>
internal sealed class AuxiliaryFile
{
    private readonly string path;
    private readonly XElement? root, band;

    /// <summary>The band counts from 1.</summary>
    public AuxiliaryFile(string raster, int band)
    {
        path = Sidecar.After(raster, ".aux.xml") ?? "";
        try
        {
            root = path != "" && TextFile.Read(path, Limits.TableBytes).Trim() is { Length: > 0 } text
                ? XElement.Parse(text)
                : null;
        }
        catch (XmlException e)
        {
            throw Damaged(e.Message);
        }
        this.band = root?.Elements("PAMRasterBand")
            .FirstOrDefault(each => (string?)each.Attribute("band") == Invariant($"{band}"));
    }

    public Crs? Crs =>
        (root?.Element("SRS") ?? root?.Descendants("GeodataXform").Descendants("WKT").FirstOrDefault()) is { } text
        ? Crs.Parse(text.Value)
        : null;

    /// <summary>GDAL's geotransform: x, its steps by column and by row, and the same for y.</summary>
    public double[]? Transform => root?.Element("GeoTransform")?.Value.Split(',').Select(Number).ToArray() switch
    {
        null => null,
        { Length: 6 } terms => terms,
        _ => throw Damaged("its GeoTransform needs six numbers"),
    };

    /// <summary>Whether the raster has been fitted to points on the ground, as a scanned map is.</summary>
    public bool HasControlPoints => root?.Descendants().Any(each => each.Name.LocalName is "GCP" or "SourceGCPs") == true;

    public double? NoData => OfBand("NoDataValue");

    public double? Scale => OfBand("Scale");

    public double? Offset => OfBand("Offset");

    public string? Unit => band?.Element("UnitType")?.Value;

    private double? OfBand(string name) => band?.Element(name) is { } element ? Number(element.Value) : null;

    private double Number(string text) =>
        (text.Trim() is { Length: < 100 } word ? Tokens.AsNumber(word.Replace("inf", "nan", StringComparison.Ordinal)) : null)
        ?? throw Damaged($"{Words.Quote(text)} is not a number");

    private InputException Damaged(string problem) =>
        new(new Place(path),
            $"this file is damaged: {problem.TrimEnd('.')}. Correct it; or remove it, if the raster needs nothing from it.");
}
