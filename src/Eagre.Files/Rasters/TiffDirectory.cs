using System.Text;

namespace Eagre.Files.Rasters;

/// <summary>The tags of an image in a TIFF or a BigTIFF, in either byte order.</summary>
internal sealed class TiffDirectory
{
    private const int MostImages = 64;

    // By the code of a tag's type.
    private static readonly int[] Sizes = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];

    private readonly Dictionary<int, (int Type, byte[] Bytes)> tags = [];

    // The place of the next image's tags; 0 after the last.
    private readonly double following;

    // With no place given, it is the first.
    private TiffDirectory(Stream stream, IReadOnlySet<int> wanted, double? start)
    {
        byte[] Read(double count)
        {
            if (!(count <= stream.Length - stream.Position && count < 1 << 28))
                throw new EndOfStreamException();
            byte[] bytes = new byte[(int)count];
            stream.ReadExactly(bytes);
            return bytes;
        }
        double Whole(int size) => Value(Read(size), SampleKind.Unsigned);
        void Seek(double place) => stream.Position = (long)Math.Min(place, stream.Length);

        Seek(0);
        IsBigEndian = Read(2)[0] == 'M';
        int word = Whole(2) == 43 ? 8 : 4;
        Seek(word);
        Seek(start ?? Whole(word));
        for (double count = Math.Min(Whole(word == 8 ? 8 : 2), 5000); count > 0; count--)
        {
            (int tag, int type, double values) = ((int)Whole(2), (int)Whole(2), Whole(word));
            (long next, double length) = (stream.Position + word, values * Sizes.ElementAtOrDefault(type));
            if (wanted.Contains(tag) && length > 0)
            {
                if (length > word)
                    Seek(Whole(word));
                tags[tag] = (type, Read(length));
            }
            Seek(next);
        }
        following = stream.Position + word <= stream.Length ? Whole(word) : 0;
    }

    public bool IsBigEndian { get; }

    /// <summary>A tag's numbers; none if it is absent.</summary>
    public double[] this[int tag] => !tags.TryGetValue(tag, out (int Type, byte[] Bytes) found) ? [] :
        [.. found.Bytes.Chunk(Sizes[found.Type]).Select(bytes => Value(bytes, found.Type is 11 or 12 ? SampleKind.Float : SampleKind.Unsigned))];

    /// <summary>The main image, and then its overviews and masks.</summary>
    public static TiffDirectory[] ReadAll(Stream stream, IReadOnlySet<int> wanted)
    {
        List<TiffDirectory> all = [new(stream, wanted, null)];
        while (all[^1].following > 0 && all.Count < MostImages
            && all.Count(each => each.following == all[^1].following) == 1)
            all.Add(new(stream, wanted, all[^1].following));
        return [.. all];
    }

    public int Number(int tag, int usual) => this[tag] is [double value, ..] ? (int)Math.Min(value, int.MaxValue) : usual;

    public string Text(int tag) => tags.TryGetValue(tag, out (int, byte[] Bytes) found) ? Encoding.Latin1.GetString(found.Bytes).TrimEnd('\0') : "";

    private double Value(byte[] bytes, SampleKind kind)
    {
        if (IsBigEndian)
            Array.Reverse(bytes);
        Span<double> value = stackalloc double[1];
        Samples.Decode(bytes, kind, bytes.Length, 1, value);
        return value[0];
    }
}
