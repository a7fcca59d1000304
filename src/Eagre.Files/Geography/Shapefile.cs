using NetTopologySuite.Algorithm;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Eagre.Files.Geography;

/// <summary>Reads the features of a shapefile, by ESRI's technical description (1998).</summary>
internal static class Shapefile
{
    private const int HeaderBytes = 100, RecordHeaderBytes = 8, IndexBytes = 8, PointBytes = 16;

    // The last digit of a record's type. The tens tell only whether heights or measures follow the points.
    private const int Point = 1, Lines = 3, Rings = 5, Points = 8;

    private static readonly GeometryFactory Factory = GeometryFactory.Default;

    /// <summary>
    /// The table is needed only for the attributes, but the records that it marks as deleted never count.
    /// </summary>
    /// <exception cref="InvalidDataException">It is damaged; and so for other exceptions.</exception>
    public static IFeature[] Read(string path, bool withAttributes)
    {
        byte[] file = InputFile.Bytes(path);
        DbaseTable? table = Sidecar.Find(path, ".dbf") is { } name ? new(name)
            : withAttributes ? throw new InvalidDataException("its attributes are in a .dbf file, which is not beside it")
            : null;
        return
        [
            .. from record in Starts(path, file).Index()
               where table?.IsDeleted(record.Index) != true
               let content = new ArraySegment<byte>(file, record.Item + RecordHeaderBytes, Words16(file, record.Item + 4))
               select new Feature(ToGeometry(content), withAttributes ? table!.Row(record.Index) : null),
        ];
    }

    // A record that has been edited moves to the end, and only the index tells that its old place is void.
    private static IEnumerable<int> Starts(string path, byte[] file)
    {
        if (Sidecar.Find(path, ".shx") is { } name && InputFile.Bytes(name) is var index)
        {
            for (int entry = HeaderBytes; entry < Words16(index, 24); entry += IndexBytes)
                yield return Words16(index, entry);
            yield break;
        }
        for (int start = HeaderBytes; start < Words16(file, 24); start += RecordHeaderBytes + Words16(file, start + 4))
            yield return start;
    }

    // Lengths and offsets count words of 16 bits.
    private static int Words16(byte[] bytes, int place) => checked(2 * (int)ReadUInt32BigEndian(bytes.AsSpan(place)));

    // The counts follow the type and a box.
    private static Geometry? ToGeometry(ArraySegment<byte> record)
    {
        int Whole(int place) => ReadInt32LittleEndian(record.AsSpan(place));
        int type = Whole(0);
        switch (type < 30 ? type % 10 : type)
        {
            case 0:
                return null;
            case Point:
                return Factory.CreatePoint(Coordinates(record[4..], 1)[0]);
            case Points:
                return Factory.CreateMultiPointFromCoords(Coordinates(record[40..], Whole(36)));
            case Lines or Rings:
                Coordinate[] all = Coordinates(record[checked(44 + 4 * Whole(36))..], Whole(40));
                int[] starts = [.. Enumerable.Range(0, Whole(36)).Select(part => Whole(44 + 4 * part)), all.Length];
                Coordinate[][] parts =
                    [.. starts.Zip(starts[1..], (from, to) => all[from..to]).Where(part => part.Length > 1)];
                return type % 10 == Lines
                    ? Factory.BuildGeometry(parts.Select(Factory.CreateLineString))
                    : Factory.BuildGeometry(Polygons(parts));
            default:
                throw new InvalidDataException(Invariant($"it has shapes of type {type}, which are neither points, lines nor polygons"));
        }
    }

    private static Coordinate[] Coordinates(ArraySegment<byte> bytes, int count)
    {
        if ((long)PointBytes * count > bytes.Count)
            throw new InvalidDataException("it holds less than its header claims");
        double Number(int place) => ReadDoubleLittleEndian(bytes.AsSpan(place));
        return [.. Enumerable.Range(0, count)
            .Select(k => new Coordinate(Number(PointBytes * k), Number(PointBytes * k + 8)))];
    }

    // Rings come in any order, and some programs wind them the wrong way. So a ring is a hole if the smallest ring
    // round it is not.
    private static IEnumerable<Polygon> Polygons(Coordinate[][] parts)
    {
        IEnumerable<Coordinate[]> closed = parts.Select(part => part[0].Equals2D(part[^1]) ? part : [.. part, part[0]]);
        LinearRing[] rings = [.. closed.Where(part => part.Length > 3).Select(Factory.CreateLinearRing)];
        int[] bySize =
            [.. Enumerable.Range(0, rings.Length).OrderByDescending(k => Area.OfRing(rings[k].CoordinateSequence))];
        int?[] shellOf = new int?[rings.Length];
        foreach ((int rank, int own) in bySize.Index())
        {
            int round = rank == 0
                ? -1
                : Array.FindLastIndex(bySize, rank - 1, larger => Encloses(rings[larger], rings[own]));
            shellOf[own] = round >= 0 && shellOf[bySize[round]] is null ? bySize[round] : null;
        }
        ILookup<int?, LinearRing> holes = rings.Index().ToLookup(ring => shellOf[ring.Index], ring => ring.Item);
        return rings.Index().Where(ring => shellOf[ring.Index] is null)
            .Select(ring => Factory.CreatePolygon(ring.Item, [.. holes[ring.Index]]));
    }

    // A hole may touch its shell.
    private static bool Encloses(LinearRing outer, LinearRing inner) =>
        outer.EnvelopeInternal.Contains(inner.EnvelopeInternal)
        && inner.Coordinates.Select(corner => PointLocation.LocateInRing(corner, outer.CoordinateSequence))
            .FirstOrDefault(location => location != Location.Boundary, Location.Boundary) == Location.Interior;
}
