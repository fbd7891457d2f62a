using System.Text;
using System.Text.Json;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Clusters;

/// <summary>
/// One line of a shard's reports: it has started, has done a key, or has exited. <see cref="JobScript"/> writes the
/// first and the last.
/// </summary>
internal sealed record ShardLine(bool Started = false, KeyReport? Report = null, int? ExitCode = null);

/// <summary>How a submitter and a shard talk over a shared folder: keys one way, lines of JSON the other.</summary>
internal sealed class ShardChannel(string keysPath)
{
    private readonly string reportsPath = Path.ChangeExtension(keysPath, ".done");
    private readonly Lock writing = new();
    private long bytesRead;

    public string LogPath { get; } = Path.ChangeExtension(keysPath, ".log");

    /// <summary>Also makes the file of reports, since NFS would remember for a minute that it was not there.</summary>
    public void Assign(IEnumerable<string> keys)
    {
        Files.Write(keysPath, string.Join('\n', keys));
        Files.Write(reportsPath, "");
    }

    /// <summary>The shard's share of what it has planned itself, each key once.</summary>
    /// <exception cref="BadInputException">It was assigned a key that it has not planned.</exception>
    public List<T> Select<T>(IEnumerable<T> planned, Func<T, string> keyOf)
    {
        HashSet<string> keys = [.. Encoding.UTF8.GetString(Files.Read(keysPath)).Split('\n')];
        List<T> share = [.. planned.Where(item => keys.Contains(keyOf(item))).DistinctBy(keyOf)];
        if (share.Count < keys.Count)
        {
            throw new BadInputException(
                $"{keys.Count - share.Count} of this shard's cells are not in the plan as this node sees it. "
                    + "A definition, image or script changed after submitting, or is not on a shared folder."
            );
        }

        return share;
    }

    /// <summary>For the shard to call, from any thread, once the key's result is stored or has failed.</summary>
    public void Report(KeyReport report)
    {
        byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(new ShardLine(Report: report)), (byte)'\n'];
        lock (writing)
        {
            using var file = new FileStream(reportsPath, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            file.Write(line);
        }
    }

    /// <summary>The whole lines that have come since the last call.</summary>
    public List<ShardLine> TakeLines()
    {
        byte[] bytes = ReadFrom(reportsPath, _ => bytesRead);
        int whole = Array.LastIndexOf(bytes, (byte)'\n') + 1;
        bytesRead += whole;
        string[] lines = Encoding.UTF8.GetString(bytes, 0, whole).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(Parse).OfType<ShardLine>()];
    }

    public string EndOfLog() => Encoding.UTF8.GetString(ReadFrom(LogPath, length => Math.Max(0, length - 4096)));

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
            // A shared folder that fails now is tried again at the next look.
            return [];
        }
    }

    /// <summary>A shard that was killed in mid-line leaves a line that is not JSON.</summary>
    private static ShardLine? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<ShardLine>(line);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
