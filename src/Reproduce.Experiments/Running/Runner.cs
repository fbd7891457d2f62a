using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Running;

/// <summary>Takes what the store has, and has the rest solved. A cell that experiments share counts once.</summary>
internal sealed class Runner
{
    private readonly SolveStore store;
    private readonly StoredSolves solves;
    private readonly CellSolver solver;
    private readonly List<Cell> cells;
    private readonly Dictionary<string, Outcome> outcomes = [];

    /// <param name="cells">All that this process answers for, in the order in which to solve them.</param>
    /// <param name="store">Where solves are kept.</param>
    /// <param name="files">The users' files.</param>
    /// <param name="freshness">Names this run, and says which stored solves are too old for it.</param>
    public Runner(IEnumerable<Cell> cells, SolveStore store, WatchedFiles files, Freshness freshness)
    {
        List<Cell> all = [.. cells];
        this.store = store;
        this.cells = [.. Shards.Distinct(all)];
        solves = new(store, files, freshness.Run);
        solver = new(store, solves, freshness.EarliestRuns(all, store));
    }

    public List<Cell> Missing => cells.FindAll(cell => !Has(cell));

    /// <summary>Cells for which a method ran. One that only needed a new score counts as cached.</summary>
    public int Computed => outcomes.Values.Count(outcome => outcome.WasSolvedIn(solves.Run));

    public int Cached => outcomes.Values.Count(outcome => outcome.Result is not null) - Computed;

    public List<Cell> Failures => cells.FindAll(cell => Has(cell) && OutcomeOf(cell).Result is null);

    public bool Has(Cell cell) => outcomes.ContainsKey(cell.Key);

    public Outcome OutcomeOf(Cell cell) => outcomes[cell.Key];

    /// <summary>The name that <c>export</c> gives a cell's input.</summary>
    public string InputIdOf(Cell cell) =>
        InputId.Of(cell.Input.Case, solves.Inputs.FactsOf(cell.Input, () => Observation.Of(cell.Input)));

    /// <summary>Finds the cells that the store has whole. It writes nothing.</summary>
    public void LookUp(int threads, CancellationToken cancellation)
    {
        if (!store.Exists)
            return;
        void Keep(Cell cell, Outcome? outcome)
        {
            if (outcome is not null)
                outcomes[cell.Key] = outcome;
        }

        InParallel.Run(cells, threads, (cell, _) => solver.Find(cell), Keep, cancellation);
    }

    public void Compute(IExecutor executor, Action<Cell, Outcome> progress, CancellationToken cancellation)
    {
        List<Cell> missing = Missing;
        if (missing.Count > 0 || solves.Inputs.HasUnsaved)
            store.RequireWritable();
        solves.Inputs.Save();
        void Done(Cell cell, Outcome outcome)
        {
            outcomes[cell.Key] = outcome;
            progress(cell, outcome);
        }

        if (missing.Count > 0)
            executor.Execute(missing, solver, Done, cancellation);
    }
}
