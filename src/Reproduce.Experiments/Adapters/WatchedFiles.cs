using System.Collections.Concurrent;

namespace Reproduce.Experiments.Adapters;

/// <summary>
/// Hashes each of the user's files once per run, and detects later changes. Keys use the first hash, so a solve during
/// which a file differed must not be stored, even if the file was changed back.
/// </summary>
internal sealed class WatchedFiles
{
    public const string Absent = "absent";

    private readonly ConcurrentDictionary<string, Lazy<(FileStamp Stamp, string Hash)>> firstVersions = [];

    public string HashOf(string path) => FirstVersion(path).Hash;

    /// <summary>A file that no longer has its first hash, or null.</summary>
    public string? FirstChanged(IEnumerable<string> paths) =>
        paths.FirstOrDefault(path => Differs(path, FileStamp.Of(path)));

    /// <summary>Call before a solve. The returned function gives a file that has changed, or null.</summary>
    public Func<string?> Watch(IReadOnlyList<string> paths)
    {
        FileStamp[] before = [.. paths.Select(FileStamp.Of)];
        string? changedAlready = paths.Where((path, i) => Differs(path, before[i])).FirstOrDefault();
        return () => changedAlready ?? paths.Where((path, i) => FileStamp.Of(path) != before[i]).FirstOrDefault();
    }

    private static string HashNow(string path) => File.Exists(path) ? Hashes.OfFile(path) : Absent;

    private bool Differs(string path, FileStamp now)
    {
        (FileStamp stamp, string hash) = FirstVersion(path);
        return now != stamp && HashNow(path) != hash;
    }

    private (FileStamp Stamp, string Hash) FirstVersion(string path) =>
        firstVersions.GetOrAdd(Path.GetFullPath(path), full => new(() => (FileStamp.Of(full), HashNow(full)))).Value;
}
