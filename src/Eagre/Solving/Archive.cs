using System.Runtime.InteropServices;

namespace Eagre.Solving;

/// <summary>
/// Writes values to a stream or reads them back, so that one list of them serves both ways. Values are stored as they lie in memory:
/// a change to any transferred struct, or to the order, needs a new <see cref="Latest"/> and a way to read the old one.
/// </summary>
internal sealed class Archive(Stream stream, bool isReading)
{
    public const int Latest = 3;

    /// <summary>The version of the stream's layout.</summary>
    public int Version { get; private set; } = Latest;

    public bool IsReading => isReading;

    public void Transfer<T>(ref T value) where T : unmanaged => Transfer(new Span<T>(ref value));

    public void Transfer<T>(Span<T> values) where T : unmanaged
    {
        if (isReading)
            stream.ReadExactly(MemoryMarshal.AsBytes(values));
        else
            stream.Write(MemoryMarshal.AsBytes(values));
    }

    /// <summary>A plane's own cells, row by row, so that the layout does not depend on its blocks. A row of zeros takes one byte.</summary>
    public void Transfer(BlockField field, Patchwork layout)
    {
        double[] values = new double[layout.Count(Axis.X)];
        for (int row = 0; row < layout.Count(Axis.Y); row++)
        {
            field.CopyRow(row, 0, values);
            if (!isReading)
                layout.Team.Merge<double>(values);
            bool isHeld = values.AsSpan().ContainsAnyExcept(0.0);
            Transfer(ref isHeld);
            if (isHeld)
                Transfer<double>(values);
            else
                Array.Clear(values);
            if (isReading)
                field.SetRow(row, values);
        }
    }

    /// <summary>Some items for each cell of a basin, row by row, of which each rank holds those of its own cells.</summary>
    public void Transfer<T>(Span<T> own, int inACell, Domains.Chart chart) where T : unmanaged
    {
        var whole = new T[inACell * chart.Basin.X.Cells];
        for (int row = 0; row < chart.Basin.Y.Cells; row++)
        {
            Array.Clear(whole);
            if (isReading)
                Transfer<T>(whole);
            foreach ((int from, int to) in chart.OwnParts(row))
            {
                Span<T> part = whole.AsSpan((inACell * from)..(inACell * to));
                (isReading ? part : own[..part.Length]).CopyTo(isReading ? own : part);
                own = own[part.Length..];
            }
            if (isReading)
                continue;
            chart.Team.Merge<T>(whole);
            Transfer<T>(whole);
        }
    }

    /// <summary>Writes the latest version, or takes up the stream's.</summary>
    public void TransferVersion()
    {
        long version = Latest;
        Transfer(ref version);
        Version = version is >= 1 and <= Latest ? (int)version : throw new InvalidDataException("This state was saved by a later version of Eagre.");
    }

    /// <summary>Reads past values that an earlier version stored, and that are no longer of use.</summary>
    public void Skip(int doubles) => Transfer<double>(new double[doubles]);

    /// <summary>Writes a value, or checks that it is the one written.</summary>
    public void Expect(long value, string otherwise)
    {
        long found = value;
        Transfer(ref found);
        if (found != value)
            throw new InvalidDataException(otherwise);
    }
}
