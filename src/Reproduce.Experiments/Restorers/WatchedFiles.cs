using System.Collections.Concurrent;

namespace Reproduce.Experiments.Restorers;

/// <summary>
/// The user's files as this run first saw them. Keys are made from those hashes, so a solve during which a file was
/// anything else must not be stored under them, even if the file has been put back since.
/// </summary>
internal sealed class WatchedFiles
{
    private const string Absent = "absent";
    private readonly ConcurrentDictionary<string, Lazy<(FileStamp Stamp, string Hash)>> firstSeen = [];

    public string HashOf(string path) => FirstSight(path).Hash;

    /// <summary>Call it before a solve. Afterwards, what it returns names a file that was not as first seen.</summary>
    public Func<string?> Watch(IReadOnlyList<string> paths)
    {
        FileStamp[] before = [.. paths.Select(FileStamp.Of)];
        string? changedAlready = paths.Where((path, i) => Differs(path, before[i])).FirstOrDefault();
        return () => changedAlready ?? paths.Where((path, i) => FileStamp.Of(path) != before[i]).FirstOrDefault();
    }

    private static string HashNow(string path) => File.Exists(path) ? Hashes.OfFile(path) : Absent;

    private bool Differs(string path, FileStamp now)
    {
        (FileStamp stamp, string hash) = FirstSight(path);
        return now != stamp && HashNow(path) != hash;
    }

    private (FileStamp Stamp, string Hash) FirstSight(string path) =>
        firstSeen.GetOrAdd(Path.GetFullPath(path), full => new(() => (FileStamp.Of(full), HashNow(full)))).Value;
}
