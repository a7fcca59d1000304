namespace Eagre.Files.Rasters;

/// <summary>Reads one band of one image in a TIFF, block by block. A block is a strip or a tile.</summary>
internal sealed class TiffImage
{
    public const int Purpose = 254, Width = 256, Height = 257, Bits = 258, Compression = 259, Photometric = 262;
    public const int StripOffsets = 273, Bands = 277, StripRows = 278, StripBytes = 279, Planar = 284, Predictor = 317;
    public const int TileWidth = 322, TileHeight = 323, TileOffsets = 324, TileBytes = 325, ExtraSamples = 338, Kind = 339;

    public static readonly int[] Tags =
    [
        Purpose, Width, Height, Bits, Compression, Photometric, StripOffsets, Bands, StripRows, StripBytes,
        Planar, Predictor, TileWidth, TileHeight, TileOffsets, TileBytes, ExtraSamples, Kind,
    ];

    private readonly string path;
    private readonly TiffDirectory tags;
    private readonly int band, blockWidth, blockHeight, bits, samples;
    private readonly double[] offsets, lengths;

    /// <summary>The band counts from 1.</summary>
    public TiffImage(string path, TiffDirectory tags, int band)
    {
        this.path = path;
        this.tags = tags;
        this.band = band - 1;
        bits = tags.Number(Bits, 1);
        blockWidth = tags.Number(TileWidth, Columns);
        blockHeight = tags.Number(TileHeight, Math.Min(tags.Number(StripRows, Rows), Rows));
        offsets = [.. tags[TileOffsets], .. tags[StripOffsets]];
        lengths = [.. tags[TileBytes], .. tags[StripBytes]];
        samples = tags.Number(Planar, 1) == 2 ? 1 : tags.Number(Bands, 1);
        CheckKind();
        CheckSizes(InputFile.Length(path));
    }

    public int Columns => tags.Number(Width, 0);

    public int Rows => tags.Number(Height, 0);

    /// <summary>The stored value that stands for no data.</summary>
    public double? NoData { get; init; }

    private long Across => (Columns + (long)blockWidth - 1) / blockWidth;

    private long Down => (Rows + (long)blockHeight - 1) / blockHeight;

    private long FirstBlock => samples == 1 ? band * Across * Down : 0;

    private long RowBytes => ((long)blockWidth * samples * bits + 7) / 8;

    public void Read(Window window, RowSink sink)
    {
        using Stream stream = InputFile.Open(path);
        int compression = tags.Number(Compression, 1);
        int predictor = compression is TiffCodecs.None or TiffCodecs.PackBits ? 1 : tags.Number(Predictor, 1);
        var kind = (SampleKind)tags.Number(Kind, 1);
        int rowBytes = (int)RowBytes;
        byte[] block = [];
        double[]? values = null;
        foreach ((int top, int left, long number) in Blocks(window))
        {
            int height = Math.Min(blockHeight, window.ToRow - top);
            byte[] stored = new byte[(int)lengths[number]];

            // A block that is left out holds no data, or zeros. No compression shrinks one more than this.
            if (stored.Length == 0 && NoData is not null)
                continue;
            if ((long)height * rowBytes > 50_000L * Math.Max(stored.Length, 1000))
                throw new EndOfStreamException();
            stream.Position = (long)offsets[number];
            stream.ReadExactly(stored);
            block = stored.Length > 0 && block.Length >= height * rowBytes ? block : new byte[height * rowBytes];
            values ??= new double[blockWidth];
            if (stored.Length > 0)
                TiffCodecs.Expand(compression, stored, block.AsSpan(0, height * rowBytes));
            for (int row = Math.Max(window.FromRow - top, 0); row < height; row++)
            {
                Decode(block.AsSpan(row * rowBytes, rowBytes), predictor, kind, values);
                Samples.Blank(values, NoData ?? double.NaN);
                sink(top + row, left, values);
            }
        }
    }

    private IEnumerable<(int Top, int Left, long Number)> Blocks(Window window)
    {
        long first = FirstBlock;
        long across = Across;
        for (long top = window.FromRow / blockHeight * blockHeight; top < window.ToRow; top += blockHeight)
        {
            for (long left = window.FromColumn / blockWidth * blockWidth; left < window.ToColumn; left += blockWidth)
                yield return ((int)top, (int)left, first + top / blockHeight * across + left / blockWidth);
        }
    }

    private void Decode(Span<byte> row, int predictor, SampleKind kind, double[] values)
    {
        if (bits > 1)
        {
            int size = bits / 8;
            TiffCodecs.Restore(row, predictor, size, samples, tags.IsBigEndian);
            Samples.Decode(row[(samples > 1 ? band * size : 0)..], kind, size, samples, values);
            return;
        }

        // A mask's bits, from the highest of each byte.
        for (int i = 0; i < values.Length; i++)
            values[i] = (row[i / 8] >> (7 - i % 8)) & 1;
    }

    private void CheckKind()
    {
        int compression = tags.Number(Compression, 1);
        if (!TiffCodecs.All.Contains(compression))
        {
            string name = compression switch
            {
                6 or 7 => "JPEG",
                34887 => "LERC",
                34925 => "LZMA",
                50001 => "WebP",
                _ => Invariant($"type {compression}"),
            };
            throw Raster.Unsupported(path, name + " compression");
        }
        if (bits is not (8 or 16 or 32 or 64) && (bits, samples) != (1, 1))
            throw Raster.Unsupported(path, Invariant($"numbers of {bits} bits"), "gdal_translate -ot Float32");
        if (tags.Number(Photometric, 1) == 2 && bits == 8)
            throw new InputException(new Place(path),
                $"this is a colour picture, with no levels in it. Export the terrain's own values, not a rendered image.");
        if (band >= tags.Number(Bands, 1))
            throw new InputException(new Place(path),
                $"there is no band {band + 1}. Choose from 1 to {tags.Number(Bands, 1)}.");
    }

    private void CheckSizes(long fileLength)
    {
        if (Columns < 1 || Rows < 1 || blockWidth < 1 || blockHeight < 1 || samples > 1000)
            throw new InvalidDataException("its header gives no size");
        bool isListed = Math.Min(offsets.Length, lengths.Length) >= (double)FirstBlock + (double)Across * Down;
        if (!isListed
            || !offsets.Zip(lengths).All(block => block is ( >= 0, >= 0) && block.First + block.Second <= fileLength))
            throw new EndOfStreamException();
        if (Math.Max((double)RowBytes * blockHeight, blockWidth) > Limits.RasterBlockBytes
            || lengths.Max() > Limits.RasterBlockBytes)
            throw Raster.Unsupported(path, "blocks of more than 1 GB", "gdal_translate -co TILED=YES");
    }
}
