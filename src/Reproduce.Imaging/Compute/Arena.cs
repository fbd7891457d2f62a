using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Reproduce.Imaging.Compute;

/// <summary>
/// Zeroed, aligned native memory that is all released at once. It comes in large chunks, which Linux is asked to back
/// with huge pages, since a pass streams through more 4 KiB pages than the processor can keep track of. Chunks are
/// reused by later arenas, which saves a sweep the page faults of each cell.
/// </summary>
internal sealed unsafe partial class Arena : IDisposable
{
    private const long HugePage = 2 << 20;
    private const long ChunkBytes = 16 << 20;
    private const long StaggerPeriod = 64 << 10;
    private const long StaggerStep = 69 * 64;
    private const int SpareChunksPerCore = 8;
    private const int AdviseHugePages = 14;
    private static readonly ConcurrentBag<nint> Spare = [];

    private readonly List<(nint Start, long Bytes)> chunks = [];
    private byte* next;
    private byte* end;
    private int largeBlocks;

    public void* Allocate(long bytes)
    {
        // Staggering large blocks keeps the same row of several planes out of one cache set.
        long skip = 0;
        if (bytes > StaggerPeriod)
        {
            largeBlocks++;
            skip = largeBlocks * StaggerStep % StaggerPeriod;
        }

        long needed = skip + ((bytes + 63) & ~63);
        byte* block;
        if (needed > ChunkBytes / 2)
        {
            block = Acquire((needed + HugePage - 1) / HugePage * HugePage);
        }
        else
        {
            if (needed > end - next)
            {
                next = Acquire(ChunkBytes);
                end = next + ChunkBytes;
            }

            block = next;
            next += needed;
        }

        NativeMemory.Clear(block, (nuint)needed);
        return block + skip;
    }

    public void Dispose()
    {
        foreach ((nint start, long bytes) in chunks)
        {
            if (bytes == ChunkBytes && Spare.Count < SpareChunksPerCore * Environment.ProcessorCount)
                Spare.Add(start);
            else
                NativeMemory.AlignedFree((void*)start);
        }

        chunks.Clear();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint bytes, int advice);

    private byte* Acquire(long bytes)
    {
        if (bytes != ChunkBytes || !Spare.TryTake(out nint start))
        {
            start = (nint)NativeMemory.AlignedAlloc((nuint)bytes, (nuint)HugePage);

            // Only a hint: where it is refused, the memory works as it is.
            if (OperatingSystem.IsLinux())
                _ = Advise(start, (nuint)bytes, AdviseHugePages);
        }

        chunks.Add((start, bytes));
        return (byte*)start;
    }
}
