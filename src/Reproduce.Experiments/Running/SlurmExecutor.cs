using Reproduce.Experiments.Clusters;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Solving;

namespace Reproduce.Experiments.Running;

/// <summary>Solves cells as one job array of balanced shards. Only the nodes load a user's function.</summary>
internal sealed class SlurmExecutor(string output, SlurmRequest request, Action<string> notify) : IExecutor
{
    public void Execute(
        List<Cell> cells,
        CellSolver solver,
        Action<Cell, CellResult> done,
        CancellationToken cancellation
    )
    {
        Dictionary<string, Cell> byKey = cells.ToDictionary(cell => cell.Key);
        Dictionary<string, CellResult?> found = [];
        bool IsStored(string key)
        {
            found[key] = solver.Find(byKey[key]);
            return found[key] is not null;
        }

        void Done(CellReport report)
        {
            Cell cell = byKey[report.Key];
            done(cell, report.Error is null ? found[cell.Key]! : CellResult.Failed(cell, report.Error, report.Log));
        }

        int count = Math.Min(request.Shards, cells.DistinctBy(cell => cell.ShardingKey).Count());
        List<List<string>> shards = [.. Shards.Split(cells, count).Select(shard => shard.ConvertAll(cell => cell.Key))];
        var array = new SlurmArray(output, request, notify)
        {
            OnReport = report => solver.Dependencies.Accept(report.Dependencies ?? []),
        };
        array.Run(shards, IsStored, Done, cancellation);
    }
}
