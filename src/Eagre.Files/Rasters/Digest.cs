using System.Numerics;
using Eagre.Files.Tables;

namespace Eagre.Files.Rasters;

/// <summary>What is noted of a file's values as they pass, in any order.</summary>
internal sealed class Digest
{
    // The greatest sizes among the values that could be codes for no data, and among the rest.
    private double doubted, plain;

    public double Least { get; private set; } = double.NaN;

    public double Most { get; private set; } = double.NaN;

    public long Count { get; private set; }

    public uint Checksum { get; private set; }

    /// <inheritdoc cref="Doubts.Code"/>
    public double? Code => Doubts.Code([doubted, plain]);

    public void Add(long place, double value)
    {
        (Least, Most) = Count++ == 0 ? (value, value) : (double.MinNative(Least, value), double.MaxNative(Most, value));
        Checksum += (uint)(BitOperations.Crc32C((uint)place, BitConverter.DoubleToUInt64Bits(value)) * 0x9E37_79B9_7F4A_7C15 >> 32);
        if (Math.Abs(value) <= Math.Abs(plain))
            return;
        if (!Doubts.CouldBeACode(value))
            plain = value;
        else if (Math.Abs(value) > Math.Abs(doubted))
            doubted = value;
    }
}
