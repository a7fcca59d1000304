using System.Numerics;

namespace Eagre.Numerics;

/// <summary>A kernel's window on a block's numbers in single precision, from its first cell: see <see cref="Row{V}"/>.</summary>
internal readonly ref struct Singles
{
    private readonly ref float first;

    [MethodImpl(AggressiveInlining)]
    public Singles(float[] block) => first = ref block[Block.Origin];

    public static int Lanes => Vector<float>.Count;

    public Vector<float> this[nint i]
    {
        [MethodImpl(AggressiveInlining)]
        get => Vector.LoadUnsafe(ref Unsafe.Add(ref first, i));
        [MethodImpl(AggressiveInlining)]
        set => value.StoreUnsafe(ref Unsafe.Add(ref first, i));
    }

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Singles(float[] block) => new(block);

    /// <summary>Room for a block, and for the overhang of its last vector.</summary>
    public static float[] Make(int length) => GC.AllocateArray<float>(length + 64, pinned: true);

    /// <summary>Rounds doubles times a factor. What is below 1e-27 becomes zero, before it can become a slow subnormal number.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Narrow(Patch cells, Field from, double factor, Singles to)
    {
        ref double source = ref from[Block.Origin];
        var tiny = new Vector<float>(1e-20f);
        foreach (nint i in cells.By(Lanes))
        {
            Vector<double> low = Vector.LoadUnsafe(ref Unsafe.Add(ref source, i));
            Vector<double> high = Vector.LoadUnsafe(ref Unsafe.Add(ref source, i + Vector<double>.Count));
            to[i] = Vector.Narrow(factor * low, factor * high) + tiny - tiny;
        }
    }

    /// <summary>Adds singles times a factor to doubles.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void AddTo(Patch cells, Singles from, double factor, Field to)
    {
        ref double first = ref to[Block.Origin];
        foreach (nint i in cells.By(Lanes))
        {
            Vector.Widen(from[i], out Vector<double> low, out Vector<double> high);
            ref Vector<double> target = ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref first, i));
            target += factor * low;
            Unsafe.Add(ref target, 1) += factor * high;
        }
    }

    /// <summary>The sum of products over a block's cells.</summary>
    public static double Dot(Block block, float[] a, float[] b)
    {
        double sum = 0;
        for (int y = 0; y < block.Height; y++)
        {
            for (int i = Block.Place(Axis.X, 0, y), end = i + block.Width; i < end; i++)
                sum += (double)a[i] * b[i];
        }
        return sum;
    }

    /// <summary>The items at even and at odd places of two vectors from an index on.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (Vector<float> Evens, Vector<float> Odds) Unzip(Vector<float> low, Vector<float> high)
    {
        (Vector<ulong> a, Vector<ulong> b) = (low.As<float, ulong>(), high.As<float, ulong>());
        return (Vector.Narrow(a, b).As<uint, float>(), Vector.Narrow(a >>> 32, b >>> 32).As<uint, float>());
    }

    [MethodImpl(AggressiveInlining)]
    public static (Vector<float> Low, Vector<float> High) Zip(Vector<float> evens, Vector<float> odds)
    {
        Vector.Widen(evens.As<float, uint>(), out Vector<ulong> lowEvens, out Vector<ulong> highEvens);
        Vector.Widen(odds.As<float, uint>(), out Vector<ulong> lowOdds, out Vector<ulong> highOdds);
        return ((lowEvens | (lowOdds << 32)).As<ulong, float>(), (highEvens | (highOdds << 32)).As<ulong, float>());
    }
}

/// <summary>One single for each cell of a plane. A block's part is made when it is first asked for.</summary>
internal sealed class BlockSingles(Patchwork layout, Parity parity) : IShipped
{
    private static readonly float[] Zeros = Singles.Make(Block.FullLength);

    private readonly float[]?[] parts = new float[]?[layout.Blocks.Length];

    public int BytesInACell => sizeof(float);

    public float[] this[Block block] => parts[block.Number] ??= Singles.Make(block.Length);

    public Span<byte> Bytes(Block block, bool make) => System.Runtime.InteropServices.MemoryMarshal.AsBytes((make ? this[block] : parts[block.Number]).AsSpan());

    public void Clear(Block block) => parts[block.Number].AsSpan().Clear();

    [MethodImpl(AggressiveOptimization)]
    public void Pull(Block block, int depth)
    {
        foreach (ref readonly HaloPiece piece in block.Pieces.AsSpan())
            piece.Copy<float>(block, parts[piece.Source.Number] ?? Zeros, this[block], parity, (depth, depth));
    }
}
