using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Reproduce.Imaging.Compute;

/// <summary>
/// One row of pixels in a <see cref="Workspace{TV}"/>, indexed by vector. Lanes past the last pixel hold anything:
/// kernels compute on them freely and mask them out of sums.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Line<TV>(TV* start, int columns)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>How many pixels ahead <see cref="Streamed"/> fetches: about a row of a typical frame.</summary>
    private const int StreamingLead = 512;

    public TV* Start
    {
        [MethodImpl(Jit.Inline)]
        get;
    } = start;

    public int Columns
    {
        [MethodImpl(Jit.Inline)]
        get;
    } = columns;

    public int Vectors
    {
        [MethodImpl(Jit.Inline)]
        get => (int)((uint)(Columns + TV.Count - 1) / (uint)TV.Count);
    }

    public Span<double> Pixels
    {
        [MethodImpl(Jit.Inline)]
        get => new(Start, Columns);
    }

    public ref TV this[nint vector]
    {
        [MethodImpl(Jit.Inline)]
        get => ref Start[vector];
    }

    /// <summary>
    /// The line whose pixel j is this one's pixel j + <paramref name="pixels"/>. It reaches into the halo.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public Line<TV> Shifted(int pixels) => new((TV*)((double*)Start + pixels), Columns);

    /// <summary>Asks the processor to start fetching a vector, without waiting for it.</summary>
    [MethodImpl(Jit.Inline)]
    public void Prefetch(nint vector)
    {
        if (Sse.IsSupported)
            Sse.Prefetch1(Start + vector);
    }

    /// <summary>
    /// The same as the indexer, for a pass's first visit to a row of a plane. It also starts fetching what lies further
    /// on, which the processor does too late when a pass takes turns among many planes.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public ref TV Streamed(nint vector)
    {
        Shifted(StreamingLead).Prefetch(vector);
        return ref Start[vector];
    }

    /// <summary>Continues the line periodically into its halo, on both sides.</summary>
    [MethodImpl(Jit.Inline)]
    public void Wrap(int halo)
    {
        var pixels = (double*)Start;
        for (int i = 0; i < halo; i++)
        {
            pixels[Columns + i] = pixels[i];
            pixels[-1 - i] = pixels[Columns - 1 - i];
        }
    }
}
