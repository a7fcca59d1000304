using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Eagre.Numerics;

/// <summary>
/// The processes, or ranks, that share one run. Every rank must make the same calls in the same order. No call adds numbers up, so none
/// can change a bit. The first rank, the leader, alone writes and speaks.
/// </summary>
internal sealed class Team(Mpi? mpi)
{
    /// <summary>A message's tag: of a block's cells, or of a rank's failure.</summary>
    public const int CellsTag = 1, FailureTag = 2;

    private const int FailureBytes = 8192;

    // A rank that has failed waits so long for the others to fail too.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private long[] words = [];

    public static Team Alone { get; } = new(null);

    public int Rank => mpi?.Rank ?? 0;

    public int Size => mpi?.Size ?? 1;

    public bool IsLeader => Rank == 0;

    public bool IsAlone => mpi is null;

    public Mpi Mpi => mpi!;

    public Traffic Traffic { get; } = new();

    /// <summary>Gives every rank the items that any rank has filled. The others must have left them zero.</summary>
    public void Merge<T>(Span<T> items) where T : unmanaged
    {
        if (mpi is null || items.IsEmpty)
            return;
        Span<byte> bytes = MemoryMarshal.AsBytes(items);
        Span<long> room = Room((bytes.Length + 7) / 8);
        bytes.CopyTo(MemoryMarshal.AsBytes(room));
        Wait(mpi.BeginReduce(room, toGreatest: false));
        MemoryMarshal.AsBytes(room)[..bytes.Length].CopyTo(bytes);
    }

    /// <summary>The items of all the ranks, one rank after another.</summary>
    public T[] Gather<T>(T[] own) where T : unmanaged
    {
        if (mpi is null)
            return own;
        int[] counts = new int[Size];
        counts[Rank] = own.Length;
        Merge<int>(counts);
        var all = new T[counts.Sum()];
        own.CopyTo(all, counts[..Rank].Sum());
        Merge<T>(all);
        return all;
    }

    /// <summary>Replaces each value by its greatest on any rank. NaN is the greatest of all.</summary>
    public void Max(Span<double> values)
    {
        if (mpi is null)
            return;

        // The bits of a negative double run the wrong way.
        static long Ordered(long bits) => bits < 0 ? bits ^ long.MaxValue : bits;
        Span<long> room = Room(values.Length);
        for (int k = 0; k < values.Length; k++)
            room[k] = double.IsNaN(values[k]) ? long.MaxValue : Ordered(BitConverter.DoubleToInt64Bits(values[k]));
        Wait(mpi.BeginReduce(room, toGreatest: true));
        for (int k = 0; k < values.Length; k++)
            values[k] = BitConverter.Int64BitsToDouble(Ordered(room[k]));
    }

    public double Max(double value)
    {
        Max(new Span<double>(ref value));
        return value;
    }

    public double Min(double value) => -Max(-value);

    public bool Any(bool holds) => Max(holds ? 1 : 0) > 0;

    /// <summary>The greatest of the ranks' values, with the least of the places that have it.</summary>
    public (double Value, long Place) Greatest(double value, long place)
    {
        double greatest = Max(value);
        return (greatest, (long)Min(greatest.Equals(value) ? place : double.MaxValue));
    }

    /// <summary>Returns once all ranks have come here.</summary>
    public void Meet() => Any(false);

    /// <summary>Spins at first, and then leaves the core to others.</summary>
    /// <exception cref="RankException">On the leader, if another rank has failed.</exception>
    public void Wait(nint request)
    {
        for (long tries = 1, since = Stopwatch.GetTimestamp(); !mpi!.IsDone(ref request); tries++)
        {
            if (tries < 200)
                continue;
            if (Stopwatch.GetElapsedTime(since).TotalSeconds < 0.25)
            {
                Thread.Yield();
                continue;
            }
            Thread.Sleep(1);
            if (IsLeader && mpi.HasMessage(FailureTag))
                throw Hear();
        }
    }

    /// <summary>Leaves after a run that has come to its end on this rank.</summary>
    public void Leave()
    {
        if (mpi is null)
            return;
        Wait(mpi.BeginParting());
        mpi.Finish();
    }

    /// <summary>Leaves after a failure. If the other ranks have not all failed too, the leader learns of it and ends them.</summary>
    public void Fail(int status, string message)
    {
        if (mpi is null)
            return;
        nint parting = mpi.BeginParting();
        for (long since = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(since) < Grace && !mpi.IsDone(ref parting);)
            Thread.Sleep(1);
        if (parting != 0 && IsLeader)
            mpi.Abort(status);
        if (parting != 0)
        {
            byte[] report = GC.AllocateArray<byte>(FailureBytes, pinned: true);
            report[0] = (byte)status;
            System.Text.Unicode.Utf8.FromUtf16(message, report.AsSpan(1), out _, out _);
            Wait(mpi.BeginSend(report, to: 0, FailureTag));
            Wait(parting);
            GC.KeepAlive(report);
        }
        mpi.Finish();
    }

    private RankException Hear()
    {
        byte[] report = GC.AllocateArray<byte>(FailureBytes, pinned: true);
        for (nint request = mpi!.BeginReceive(report, from: null, FailureTag); !mpi.IsDone(ref request);)
            Thread.Yield();
        return new(report[0], Encoding.UTF8.GetString(report.AsSpan(1)).TrimEnd('\0'));
    }

    private Span<long> Room(int length)
    {
        if (words.Length < length)
            words = GC.AllocateArray<long>(2 * length, pinned: true);
        Traffic.Reductions++;
        return words.AsSpan(0, length);
    }
}

/// <summary>What one rank has sent so far.</summary>
internal sealed class Traffic
{
    public long Messages { get; set; }

    public long Bytes { get; set; }

    public long Reductions { get; set; }
}

/// <summary>The failure of another rank, with its exit status.</summary>
internal sealed class RankException(int status, string message) : Exception(message)
{
    public int Status => status;
}
