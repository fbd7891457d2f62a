using Reproduce.Experiments.Clusters;
using Reproduce.Experiments.Planning;

namespace Reproduce.Experiments.Running;

/// <summary>A shard's side of its <see cref="ShardChannel"/>, in terms of cells.</summary>
internal sealed class ShardFiles(string keysPath)
{
    private readonly ShardChannel channel = new(keysPath);

    /// <summary>The shard's share of the cells, as it has planned them itself.</summary>
    public List<Cell> Select(IEnumerable<Cell> cells) => channel.Select(cells, cell => cell.Key);

    public void Report(Row row)
    {
        var report = new KeyReport(row.Cell.Key) { Solved = true };
        channel.Report(row.Result is null ? report with { Error = row.Outcome.Error, Log = row.Outcome.Log } : report);
    }
}
