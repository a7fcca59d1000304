using System.Runtime.InteropServices;

namespace Eagre.Stepping;

/// <summary>
/// Writes values to a stream or reads them back, so that one list of them serves both ways. Values are stored as they lie in memory:
/// a change to any transferred struct, or to the order, needs a new <see cref="Version"/> and a way to read the old one.
/// </summary>
internal sealed class Archive(Stream stream, bool isReading)
{
    public const int Version = 1;

    public bool IsReading => isReading;

    public void Transfer<T>(ref T value) where T : unmanaged => Transfer(new Span<T>(ref value));

    public void Transfer<T>(Span<T> values) where T : unmanaged
    {
        if (isReading)
            stream.ReadExactly(MemoryMarshal.AsBytes(values));
        else
            stream.Write(MemoryMarshal.AsBytes(values));
    }

    /// <summary>Writes a value, or checks that it is the one written.</summary>
    public void Expect(long value, string otherwise)
    {
        long found = value;
        Transfer(ref found);
        if (found != value)
            throw new InvalidDataException(otherwise);
    }
}
