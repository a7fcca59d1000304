using System.Runtime.Intrinsics.X86;

namespace Eagre.Numerics;

/// <summary>
/// Fields that will soon be needed. A kernel with much arithmetic asks for a line of each in every turn of its loop, so that on a grid too
/// long for the cache, the memory works while the processor does. The default value asks for nothing.
/// </summary>
internal readonly struct Lookahead
{
    private readonly nint a, b, c, d, e, f, bytesApart;

    /// <summary>For the cells from a first one on, which lie a step apart.</summary>
    public Lookahead(int firstCell, Field a, Field b, Field c, Field d, Field e, Field f, int step = 1)
    {
        (this.a, this.b, this.c) = (a.AddressOf(firstCell), b.AddressOf(firstCell), c.AddressOf(firstCell));
        (this.d, this.e, this.f) = (d.AddressOf(firstCell), e.AddressOf(firstCell), f.AddressOf(firstCell));
        bytesApart = step * sizeof(double);
    }

    /// <summary>Only a hint, so any index is safe.</summary>
    [MethodImpl(AggressiveInlining)]
    public unsafe void Fetch(nint i)
    {
        if (!Sse.IsSupported || a == 0)
            return;
        nint offset = i * bytesApart;
        Sse.Prefetch0((void*)(a + offset));
        Sse.Prefetch0((void*)(b + offset));
        Sse.Prefetch0((void*)(c + offset));
        Sse.Prefetch0((void*)(d + offset));
        Sse.Prefetch0((void*)(e + offset));
        Sse.Prefetch0((void*)(f + offset));
    }
}
