using Eagre.Files.Geography;

namespace Eagre.Files.Rasters;

/// <summary>Knows a raster's format by its first bytes, whatever its name.</summary>
internal static class RasterFile
{
    /// <summary>Null if the file is text with no grid's header. A variable and a band choose among several grids.</summary>
    public static Raster? Open(string path, string? variable = null, int band = 1)
    {
        Raster? raster = null;
        Guard(path, () => raster = ByFormat(path, variable, band)?.Checked());
        return raster is not null && GeoTiff.MaskBeside(raster, band) is { } mask ? mask.Over(raster) : raster;
    }

    /// <summary>Whether a file begins as a raster does, even if it cannot be read.</summary>
    public static bool Is(string path)
    {
        try
        {
            return File.Exists(path) && Open(path) is not null;
        }
        catch (InputException)
        {
            return true;
        }
    }

    /// <summary>Turns what a damaged file makes a reader throw into a message.</summary>
    public static void Guard(string path, Action read)
    {
        try
        {
            read();
        }
        catch (EndOfStreamException)
        {
            throw Raster.Damaged(path, "it holds less than its header claims");
        }
        catch (Exception e) when (e is InvalidDataException or OverflowException)
        {
            throw Raster.Damaged(path, e.Message);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Place(path), $"the file cannot be read: {e.Message}");
        }
    }

    private static Raster? ByFormat(string path, string? variable, int band)
    {
        var notes = new AuxiliaryFile(path, band);
        return InputFile.Head(path, 4) switch
        {
            [(byte)'I', (byte)'I', 42 or 43, 0] or [(byte)'M', (byte)'M', 0, 42 or 43] => GeoTiff.Open(path, band, notes),
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5] => NetCdfGrid.Open(path, () => new ClassicSource(path), variable).With(notes),
            [0x89, (byte)'H', (byte)'D', (byte)'F'] => NetCdfGrid.Open(path, () => new Hdf5Source(path), variable).With(notes),
            [(byte)'D', (byte)'S', (byte)'B' or (byte)'R', (byte)'B'] => SurferGrid.Open(path).With(notes),
            _ when ForeignFormat.Of(path) is { } foreign => throw foreign.Refusal(path, wantsShapes: false),
            [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] => null,
            _ when TextFile.Head(path, 1000).Contains('\0') => throw Raster.Unsupported(path, "this binary format"),
            _ => TextGrid.Open(path)?.With(notes),
        };
    }
}
