using Reproduce.Imaging;

namespace Reproduce.Cli.Commands;

/// <summary>A few frames from all over a folder or a stack, for what is found once and serves every frame.</summary>
internal sealed class FrameSample(FileRestorer files, List<RestoreJob> jobs, bool isFolder)
{
    /// <summary>Reads them one by one. A bad file in a folder is passed over, and fails in its turn.</summary>
    public IEnumerable<Frame> Take(int most)
    {
        int[] chosen = Spread(jobs.Count, most);
        foreach (int job in chosen)
        {
            InputFrames? frames = Try(() => files.Open(jobs[job]));
            if (frames is null)
                continue;
            foreach (int index in Spread(frames.Count, most / chosen.Length))
            {
                if (Try(() => frames.Read(index)) is { } frame)
                    yield return frame;
            }
        }
    }

    /// <summary>Whether there are at least this many frames.</summary>
    public bool HasAtLeast(int count) => jobs.Count >= count || Try(() => files.Open(jobs[0]))?.Count >= count;

    private static int[] Spread(int count, int most)
    {
        int taken = Math.Min(count, most);
        return [.. Enumerable.Range(0, taken).Select(i => (int)((2L * i + 1) * count / (2 * taken)))];
    }

    private T? Try<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (BadInputException) when (isFolder)
        {
            return null;
        }
    }
}
