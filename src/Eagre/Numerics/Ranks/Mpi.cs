using System.Runtime.InteropServices;

namespace Eagre.Numerics;

/// <summary>
/// The few calls of MPI that Eagre needs, from a library that is loaded at run time. MPICH's handles are integers and Open MPI's are
/// pointers; a native integer passes either. Every buffer must be pinned.
/// </summary>
internal sealed unsafe class Mpi
{
    private const int Funneled = 1;

    private readonly nint library, bytes, longs, greatest, either, inPlace, noStatus, allRanks;
    private readonly int anySource;
    private readonly delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int> send, receive;
    private readonly delegate* unmanaged<nint, void*, int, nint, nint, nint, nint*, int> reduce;
    private readonly delegate* unmanaged<nint*, int*, nint, int> test;

    /// <summary>Starts the MPI of a loaded library. Only the calling thread may use it.</summary>
    public Mpi(nint library)
    {
        this.library = library;
        bool isOpenMpi = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out _);
        nint Handle(string ofOpenMpi, int ofMpich) => isOpenMpi ? Find(ofOpenMpi) : ofMpich;
        allRanks = Handle("ompi_mpi_comm_world", 0x4400_0000);
        bytes = Handle("ompi_mpi_byte", 0x4C00_010D);

        // MPI_LONG_LONG has one number in all of MPICH's family. That of MPI_INT64_T is an unsigned type in Microsoft's.
        longs = Handle("ompi_mpi_long_long_int", 0x4C00_0809);
        greatest = Handle("ompi_mpi_op_max", 0x5800_0001);
        either = Handle("ompi_mpi_op_bor", 0x5800_0008);
        (inPlace, noStatus, anySource) = isOpenMpi ? (1, 0, -1) : (-1, 1, -2);
        send = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Find("MPI_Isend");
        receive = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Find("MPI_Irecv");
        reduce = (delegate* unmanaged<nint, void*, int, nint, nint, nint, nint*, int>)Find("MPI_Iallreduce");
        test = (delegate* unmanaged<nint*, int*, nint, int>)Find("MPI_Test");

        int provided, rank, size;
        nint copy = 0;
        _ = ((delegate* unmanaged<nint, nint, int, int*, int>)Find("MPI_Init_thread"))(0, 0, Funneled, &provided);
        _ = ((delegate* unmanaged<nint, int*, int>)Find("MPI_Comm_rank"))(allRanks, &rank);
        _ = ((delegate* unmanaged<nint, int*, int>)Find("MPI_Comm_size"))(allRanks, &size);
        _ = ((delegate* unmanaged<nint, nint*, int>)Find("MPI_Comm_dup"))(allRanks, &copy);
        (Rank, Size, Parting) = (rank, size, copy);
    }

    public int Rank { get; }

    public int Size { get; }

    // The ranks again, for a barrier that is in no order with the other collective calls.
    private nint Parting { get; }

    public nint BeginSend(Span<byte> message, int to, int tag)
    {
        nint request = 0;
        _ = send(Address(message), message.Length, bytes, to, tag, allRanks, &request);
        return request;
    }

    /// <summary>With no rank given, it takes the message of any.</summary>
    public nint BeginReceive(Span<byte> room, int? from, int tag)
    {
        nint request = 0;
        _ = receive(Address(room), room.Length, bytes, from ?? anySource, tag, allRanks, &request);
        return request;
    }

    /// <summary>Begins to replace each word by its greatest value on any rank, or else by its bitwise or.</summary>
    public nint BeginReduce(Span<long> words, bool toGreatest)
    {
        nint request = 0;
        _ = reduce(inPlace, Address(MemoryMarshal.AsBytes(words)), words.Length, longs, toGreatest ? greatest : either, allRanks, &request);
        return request;
    }

    public nint BeginParting()
    {
        nint request = 0;
        _ = ((delegate* unmanaged<nint, nint*, int>)Find("MPI_Ibarrier"))(Parting, &request);
        return request;
    }

    /// <summary>Lets the messages travel. A request that is done becomes zero.</summary>
    public bool IsDone(ref nint request)
    {
        (nint own, int isDone) = (request, 1);
        if (own != 0)
            _ = test(&own, &isDone, noStatus);
        request = isDone == 0 ? own : 0;
        return isDone != 0;
    }

    public bool HasMessage(int tag)
    {
        int found;
        _ = ((delegate* unmanaged<int, int, nint, int*, nint, int>)Find("MPI_Iprobe"))(anySource, tag, allRanks, &found, noStatus);
        return found != 0;
    }

    public void Finish() => _ = ((delegate* unmanaged<int>)Find("MPI_Finalize"))();

    /// <summary>Ends every rank, with an exit status.</summary>
    public void Abort(int status) => _ = ((delegate* unmanaged<nint, int, int>)Find("MPI_Abort"))(allRanks, status);

    private static void* Address(Span<byte> pinned) => Unsafe.AsPointer(ref MemoryMarshal.GetReference(pinned));

    private nint Find(string name) => NativeLibrary.GetExport(library, name);
}
