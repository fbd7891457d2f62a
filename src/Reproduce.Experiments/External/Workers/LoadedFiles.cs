namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// The source files that one worker has loaded. Python hashes the text that it compiles. MATLAB only names its files,
/// and may read them again unasked, so we hash them, and trust a hash only while the file has not been written to.
/// </summary>
internal sealed class LoadedFiles
{
    /// <summary>Stands for the hash of a file that changed while MATLAB may have been reading it.</summary>
    public const string Unknown = "unknown";

    /// <summary>File times follow a clock that lags by up to a tick of the system's timer.</summary>
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(16);

    private readonly Dictionary<string, string> hashes = [];
    private readonly Dictionary<string, DateTime> watched = [];

    /// <summary>Only a new worker can say again what text it runs.</summary>
    public bool AnyUnknown => hashes.ContainsValue(Unknown);

    public IReadOnlyDictionary<string, string> Snapshot() => new Dictionary<string, string>(hashes);

    /// <summary>Takes in the files of an answer to a request that was sent at <paramref name="asked"/>.</summary>
    public void Update(Message answer, DateTime asked)
    {
        foreach ((string path, string hash) in answer.Texts("file").Zip(answer.Texts("hash")))
            hashes.TryAdd(path, hash);
        foreach (string path in answer.Texts("unhashed").Select(Path.GetFullPath))
        {
            if (!hashes.ContainsKey(path))
                Watch(path, asked);
        }

        foreach ((string path, DateTime written) in watched)
        {
            if (Written(path) != written)
                hashes[path] = Unknown;
        }
    }

    private static DateTime Written(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).LastWriteTimeUtc;
    }

    private void Watch(string path, DateTime asked)
    {
        DateTime written = Written(path);
        watched[path] = written;

        // A time in the future is that of another machine's clock, and not of an edit.
        bool edited = written > asked - Tick && written <= DateTime.UtcNow;
        hashes[path] = edited || !File.Exists(path) ? Unknown : Hashes.OfFile(path);
    }
}
