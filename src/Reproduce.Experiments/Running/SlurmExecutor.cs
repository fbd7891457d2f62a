using Reproduce.Experiments.Clusters;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Running;

/// <summary>Solves cells as one job array of balanced shards.</summary>
internal sealed class SlurmExecutor(string output, CellStore store, SlurmRequest request, Action<string> notify)
    : IExecutor
{
    public void Execute(IReadOnlyList<Cell> cells, Action<Cell, Outcome> done, CancellationToken cancellation)
    {
        Dictionary<string, Cell> byKey = cells.ToDictionary(cell => cell.Key);
        List<Cell>[] shards = Shards.Split(cells, Math.Min(request.Shards, cells.Count));
        new SlurmArray(output, request, notify).Run(
            [.. shards.Select(shard => shard.ConvertAll(cell => cell.Key))],
            key => store.Find(key) is not null,
            report => done(byKey[report.Key], OutcomeOf(report)),
            cancellation
        );
    }

    private Outcome OutcomeOf(KeyReport report)
    {
        foreach (string notice in report.Notices)
            notify(notice);
        return report.Error is null ? new(store.Find(report.Key)?.Result) : Outcome.Failed(report.Error, report.Log);
    }
}
