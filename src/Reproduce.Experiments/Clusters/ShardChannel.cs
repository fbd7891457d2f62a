using System.Text;
using System.Text.Json;
using Reproduce.Imaging.IO;

namespace Reproduce.Experiments.Clusters;

/// <summary>The outcome of one cell. The error is null if its result is stored. The log is a failed method's.</summary>
internal sealed record CellReport(string Key, string? Error = null, string Log = "")
{
    /// <summary>The hashes of the result's dependencies as the node sees them, by the id of their list.</summary>
    public Dictionary<string, string[]>? Dependencies { get; init; }
}

/// <summary>
/// One line of a shard's <c>.done</c> file: the shard started, finished a cell, or exited. <see cref="JobScript"/>
/// writes the first and the last kind.
/// </summary>
internal sealed record ShardEvent(bool Started = false, CellReport? Report = null, int? ExitCode = null);

/// <summary>The files that link the submitter and one shard: cell keys go out, and JSON lines come back.</summary>
internal sealed class ShardChannel(string keysPath)
{
    private readonly string reportsPath = Path.ChangeExtension(keysPath, ".done");
    private readonly Lock writing = new();
    private long bytesRead;

    public string LogPath { get; } = Path.ChangeExtension(keysPath, ".log");

    /// <summary>Writes the shard's keys, and creates its report file, whose absence NFS would cache.</summary>
    public void Assign(IEnumerable<string> keys)
    {
        Files.Write(keysPath, string.Join('\n', keys));
        Files.Write(reportsPath, "");
    }

    /// <summary>Selects the assigned cells from the plan that the shard made itself, one for each key.</summary>
    /// <exception cref="BadInputException">An assigned key is not in the plan.</exception>
    public List<T> Select<T>(IEnumerable<T> planned, Func<T, string> keyOf)
    {
        HashSet<string> keys = [.. Encoding.UTF8.GetString(Files.Read(keysPath)).Split('\n')];
        List<T> assigned = [.. planned.Where(item => keys.Contains(keyOf(item))).DistinctBy(keyOf)];
        if (assigned.Count < keys.Count)
        {
            throw new BadInputException(
                $"{keys.Count - assigned.Count} of this shard's cells are not in the plan as this node sees it. "
                    + "A definition, image or script changed after submitting, or is not on a shared folder."
            );
        }

        return assigned;
    }

    /// <summary>Called by the shard, from any thread, when a cell has been stored or has failed.</summary>
    public void Report(CellReport report)
    {
        byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(new ShardEvent(Report: report)), (byte)'\n'];
        lock (writing)
        {
            using var file = new FileStream(reportsPath, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            file.Write(line);
        }
    }

    /// <summary>The events whose lines were completed since the last call.</summary>
    public List<ShardEvent> ReadNewEvents()
    {
        byte[] bytes = ReadFrom(reportsPath, _ => bytesRead);
        int length = Array.LastIndexOf(bytes, (byte)'\n') + 1;
        bytesRead += length;
        string[] lines = Encoding.UTF8.GetString(bytes, 0, length).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(Parse).OfType<ShardEvent>()];
    }

    public string ReadLogTail() => Encoding.UTF8.GetString(ReadFrom(LogPath, length => Math.Max(0, length - 4096)));

    private static byte[] ReadFrom(string path, Func<long, long> startForLength)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var rest = new MemoryStream();
            file.Position = startForLength(file.Length);
            file.CopyTo(rest);
            return rest.ToArray();
        }
        catch (IOException)
        {
            // A shared folder can fail briefly. The next poll tries again.
            return [];
        }
    }

    /// <summary>Null for the partial line that a killed shard may leave.</summary>
    private static ShardEvent? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<ShardEvent>(line);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
