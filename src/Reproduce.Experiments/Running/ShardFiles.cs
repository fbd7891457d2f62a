using Reproduce.Experiments.Clusters;
using Reproduce.Experiments.Planning;

namespace Reproduce.Experiments.Running;

/// <summary>A shard's side of its <see cref="ShardChannel"/>, in terms of cells.</summary>
internal sealed class ShardFiles(string keysPath)
{
    private readonly ShardChannel channel = new(keysPath);

    /// <summary>The cells that are this shard's share, as it has planned them itself.</summary>
    public List<Cell> Select(IReadOnlyList<Cell> cells)
    {
        HashSet<string> keys = [.. channel.Select(cells, cell => cell.Key).Select(cell => cell.Key)];
        return [.. cells.Where(cell => keys.Contains(cell.Key))];
    }

    public void Report(Cell cell, Outcome outcome)
    {
        var report = new KeyReport(cell.Key);
        channel.Report(outcome.Result is null ? report with { Error = outcome.Error, Log = outcome.Log } : report);
    }
}
