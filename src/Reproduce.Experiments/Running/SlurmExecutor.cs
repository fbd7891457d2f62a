using Reproduce.Experiments.Clusters;
using Reproduce.Experiments.Planning;

namespace Reproduce.Experiments.Running;

/// <summary>Solves cells as one job array of balanced shards. Only the nodes load a user's function.</summary>
internal sealed class SlurmExecutor(string output, SlurmRequest request, Action<string> notify) : IExecutor
{
    public void Execute(List<Cell> cells, CellSolver solver, Action<Cell, Outcome> done, CancellationToken cancellation)
    {
        Dictionary<string, Cell> byKey = cells.ToDictionary(cell => cell.Key);
        Dictionary<string, Outcome?> found = [];
        bool IsStored(string key)
        {
            found[key] = solver.Find(byKey[key]);
            return found[key] is not null;
        }

        void Done(KeyReport report)
        {
            Outcome outcome = report.Error is null ? found[report.Key]! : Outcome.Failed(report.Error, report.Log);
            done(byKey[report.Key], outcome);
        }

        int count = Math.Min(request.Shards, cells.DistinctBy(cell => cell.SharedWork).Count());
        List<List<string>> shards = [.. Shards.Split(cells, count).Select(shard => shard.ConvertAll(cell => cell.Key))];
        new SlurmArray(output, request, notify).Run(shards, IsStored, Done, cancellation);
    }
}
