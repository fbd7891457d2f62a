using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Running;

/// <summary>Takes from the store what it has, and has the rest computed. A cell that several experiments share counts once.</summary>
internal sealed class Runner
{
    private readonly Dictionary<string, Outcome> outcomes = [];
    private readonly CellStore store;

    public Runner(IEnumerable<Cell> cells, CellStore store)
    {
        this.store = store;
        List<Cell> distinct = Shards.LongestFirst(cells);
        foreach (Cell cell in distinct)
        {
            if (store.Find(cell.Key) is { } record)
                outcomes[cell.Key] = new(record.Result);
        }

        (Cached, Missing) = (outcomes.Count, distinct.FindAll(cell => !outcomes.ContainsKey(cell.Key)));
    }

    public int Cached { get; }

    public IReadOnlyList<Cell> Missing { get; }

    public int Computed { get; private set; }

    public List<Row> Failures { get; } = [];

    public void Compute(IExecutor executor, Action<Row> progress, CancellationToken cancellation)
    {
        if (Missing.Count == 0)
            return;
        store.RequireWritable();
        executor.Execute(
            Missing,
            (cell, outcome) =>
            {
                var row = new Row(cell, outcomes[cell.Key] = outcome);
                if (outcome.Result is null)
                    Failures.Add(row);
                else
                    Computed++;
                progress(row);
            },
            cancellation
        );
    }

    public bool Has(Cell cell) => outcomes.ContainsKey(cell.Key);

    public List<Row> RowsOf(Experiment experiment) => [.. experiment.Cells.Select(cell => new Row(cell, outcomes[cell.Key]))];
}
