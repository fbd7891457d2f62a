using System.Text.Json;
using Reproduce.Experiments.Planning;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.Running;

/// <summary>How a submitter and one shard talk over a shared folder: a list of keys one way, a line per finished cell the other.</summary>
internal sealed class ShardFiles(string keysPath)
{
    private readonly string donePath = Path.ChangeExtension(keysPath, ".done");
    private int linesRead;

    public string LogPath { get; } = Path.ChangeExtension(keysPath, ".log");

    public void Assign(IEnumerable<Cell> cells) => Files.Write(keysPath, string.Join('\n', cells.Select(cell => cell.Key)));

    /// <summary>The shard's share of the cells, as it has planned them itself.</summary>
    public List<Cell> Select(IEnumerable<Cell> cells)
    {
        HashSet<string> keys = [.. TextDecoding.Decode(Files.Read(keysPath), _ => { }).Split('\n')];
        List<Cell> mine = [.. cells.Where(cell => keys.Remove(cell.Key))];
        return keys.Count == 0
            ? mine
            : throw new BadInputException(
                $"{keys.Count} of this shard's cells are not in the plan as this node sees it. A definition, image or script changed after submitting, or is not on a shared folder."
            );
    }

    public void Report(Row row) =>
        File.AppendAllText(
            donePath,
            JsonSerializer.Serialize((string[])[row.Cell.Key, row.Outcome.Error, row.Result is null ? row.Outcome.Log : ""]) + "\n"
        );

    /// <summary>The whole lines that have come since the last call.</summary>
    public List<(string Key, string Error, string Log)> TakeReports()
    {
        if (!File.Exists(donePath))
            return [];
        using var reader = new StreamReader(new FileStream(donePath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        string[] lines = reader.ReadToEnd().Split('\n')[linesRead..^1];
        linesRead += lines.Length;
        return [.. lines.SelectMany(Parse)];
    }

    /// <summary>A shard that was killed in mid-line and requeued leaves a line that is not JSON.</summary>
    private static (string, string, string)[] Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<string[]>(line) is [var key, var error, var log] ? [(key, error, log)] : [];
        }
        catch (JsonException)
        {
            return [];
        }
    }
}
