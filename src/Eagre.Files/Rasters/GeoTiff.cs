using System.Text.RegularExpressions;
using Eagre.Files.Geography;

namespace Eagre.Files.Rasters;

/// <summary>
/// Finds where a TIFF lies, and what its values mean. As in GDAL, an .aux.xml file overrules the tags, and they a world
/// file.
/// </summary>
internal static class GeoTiff
{
    public const int PixelScale = 33550, TiePoints = 33922, Transformation = 34264, Metadata = 42112, NoData = 42113;

    // The purpose of an image that is the mask of the first, and not of an overview.
    private const int OfAMask = 4;

    private static readonly HashSet<int> Tags =
    [
        .. TiffImage.Tags, PixelScale, TiePoints, Transformation, Metadata, NoData,
        GeoKeys.DirectoryTag, GeoKeys.NumbersTag, GeoKeys.TextTag,
    ];

    public static Raster Open(string path, int band, AuxiliaryFile notes)
    {
        TiffDirectory[] images = Directories(path);
        TiffDirectory tags = images[0];
        double? noData = tags.Text(NoData).Trim() is { Length: < 100 } text ? Tokens.AsNumber(text) : null;
        var image = new TiffImage(path, tags, band) { NoData = notes.NoData ?? noData };
        ushort[] directory = [.. tags[GeoKeys.DirectoryTag].Select(value => (ushort)value)];
        var keys = new GeoKeys(directory, tags[GeoKeys.NumbersTag], tags.Text(GeoKeys.TextTag));
        double[]? transform = notes.Transform ?? OwnTransform(path, tags, keys) ?? FromWorldFile(path);
        double[] terms = transform ?? [0, 1, 0, image.Rows, 0, -1];
        if (terms is not [double west, double dx, 0, double north, 0, double dy] || notes.HasControlPoints)
            throw Rotated(path);

        Crs? crs = notes.Crs ?? keys.ToCrs() ?? Crs.Beside(path);
        Heights? heights = crs?.Heights ?? (notes.Crs is null ? keys.Heights : null);
        (double scale, double offset) = keys.PacksHeights ? Packing(tags) : (1, 0);
        var raster = new Raster(path, "GeoTIFF", new(west, dx, image.Columns), new(north, dy, image.Rows), image.Read)
        {
            Crs = crs,
            Scale = notes.Scale ?? Tokens.AsNumber(Item(tags, band, "scale")) ?? scale,
            Offset = notes.Offset ?? Tokens.AsNumber(Item(tags, band, "offset")) ?? offset,
            Heights = heights,
            IsPlaced = transform is not null,
        }.In(notes.Unit ?? Item(tags, band, "unittype"));
        return OwnMask(path, images, band) is { } mask ? new Mask(mask).Over(raster) : raster;
    }

    /// <summary>
    /// The mask in the .msk file beside a raster of any format, if there is one. It has one band for all, or one for
    /// each.
    /// </summary>
    public static Mask? MaskBeside(Raster raster, int band)
    {
        if (Sidecar.After(raster.Path, ".msk") is not { } path)
            return null;
        TiffImage? mask = null;
        RasterFile.Guard(path, () =>
        {
            TiffDirectory tags = Directories(path)[0];
            mask = new(path, tags, Math.Min(band, tags.Number(TiffImage.Bands, 1)));
        });
        return (mask!.Columns, mask.Rows) == (raster.X.Count, raster.Y.Count)
            ? new(mask, isUpsideDown: raster is { Y.Step: > 0, Format: not "GeoTIFF" })
            : throw new InputException(new Place(path),
                $"this mask has another size than its raster. Remove it, or export the raster again.");
    }

    // GDAL's metadata: <Item name="SCALE" sample="0" role="scale">0.01</Item>.
    private static string Item(TiffDirectory tags, int band, string role)
    {
        string pattern = Invariant($"sample=\"{band - 1}\" role=\"{role}\">([^<]{{1,99}})<");
        return Regex.Match(tags.Text(Metadata), pattern).Groups[1].Value;
    }

    private static (double Scale, double Offset) Packing(TiffDirectory tags) =>
        tags[PixelScale] is [_, _, not 0 and double dz] && tags[TiePoints] is [_, _, double k, _, _, double z]
            ? (dz, z - k * dz)
            : (1, 0);

    private static TiffDirectory[] Directories(string path)
    {
        using Stream stream = InputFile.Open(path);
        return TiffDirectory.ReadAll(stream, Tags);
    }

    // A later image, or a band of opacities. The extra samples are the last bands, and 1 or 2 marks an alpha.
    private static TiffImage? OwnMask(string path, TiffDirectory[] images, int band)
    {
        TiffDirectory first = images[0];
        bool IsMask(TiffDirectory image) => image.Number(TiffImage.Purpose, 0) == OfAMask
            && image[TiffImage.Width].SequenceEqual(first[TiffImage.Width])
            && image[TiffImage.Height].SequenceEqual(first[TiffImage.Height]);
        if (images.Skip(1).FirstOrDefault(IsMask) is { } mask)
            return new(path, mask, 1);
        double[] extras = first[TiffImage.ExtraSamples];
        int place = Array.FindIndex(extras, kind => kind is 1 or 2);
        int alpha = first.Number(TiffImage.Bands, 1) - extras.Length + place + 1;
        return place >= 0 && alpha > 1 && alpha != band ? new(path, first, alpha) : null;
    }

    private static double[]? OwnTransform(string path, TiffDirectory tags, GeoKeys keys)
    {
        double[]? transform = (tags[PixelScale], tags[TiePoints], tags[Transformation]) switch
        {
            ([not 0 and double dx, not 0 and double dy, ..], [double i, double j, _, double x, double y, ..], _) =>
                [x - i * dx, dx, 0, y + j * Math.Abs(dy), 0, -Math.Abs(dy)],
            (_, _, [double dx, 0, _, double x, 0, double dy, _, double y, ..]) => [x, dx, 0, y, 0, dy],
            (_, { Length: > 6 }, _) or (_, _, { Length: > 0 }) => throw Rotated(path),
            _ => null,
        };
        return transform is not null && keys.IsOfPoints ? FromCentre(transform) : transform;
    }

    private static double[]? FromWorldFile(string path)
    {
        if (Sidecar.Find(path, ".tfw", ".tifw", ".tiffw", ".wld") is not { } file)
            return null;
        using var tokens = new Tokens(file);
        double[] terms = [.. Enumerable.Range(0, 6).Select(_ => tokens.Number() ?? throw Raster.Damaged(file, "it has fewer than six numbers"))];
        return FromCentre([terms[4], terms[0], terms[2], terms[5], terms[1], terms[3]]);
    }

    private static double[] FromCentre(double[] transform)
    {
        transform[0] -= transform[1] / 2;
        transform[3] -= transform[5] / 2;
        return transform;
    }

    private static InputException Rotated(string path) =>
        Raster.Unsupported(path, "a rotated grid", "gdalwarp -r bilinear");
}
