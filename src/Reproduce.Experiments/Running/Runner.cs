using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Running;

/// <summary>
/// Gets the results of a list of cells: it looks them up in the store, and has an executor solve the rest. A cell that
/// several experiments share counts once.
/// </summary>
internal sealed class Runner
{
    private readonly SolveStore store;
    private readonly string run;
    private readonly SolveCache cache;
    private readonly CellSolver solver;
    private readonly List<Cell> cells;
    private readonly Dictionary<string, CellResult> results = [];

    /// <param name="cells">In the order in which to solve them.</param>
    /// <param name="store">Where solves are kept.</param>
    /// <param name="files">Hashes the users' files.</param>
    /// <param name="policy">Names this run, and says which stored solves are out of date.</param>
    public Runner(IReadOnlyList<Cell> cells, SolveStore store, WatchedFiles files, RecomputePolicy policy)
    {
        cache = new(store, files, policy);
        this.store = store;
        this.cells = [.. Shards.Distinct(RecomputePolicy.WithSharedLabels(cells))];
        run = policy.Run;
        solver = new(store, cache);
    }

    public List<Cell> Missing => cells.FindAll(cell => !Has(cell));

    /// <summary>How many cells a method ran for. One that only needed a new score counts as cached.</summary>
    public int Computed => results.Values.Count(result => result.WasSolvedIn(run));

    public int Cached => results.Values.Count(result => result.Error is null) - Computed;

    public List<Cell> Failures => cells.FindAll(cell => Has(cell) && ResultOf(cell).Error is not null);

    public bool Has(Cell cell) => results.ContainsKey(cell.Key);

    public CellResult ResultOf(Cell cell) => results[cell.Key];

    /// <inheritdoc cref="CellSolver.NeedsSolving"/>
    public bool NeedsSolving(Cell cell) => solver.NeedsSolving(cell);

    /// <inheritdoc cref="InputCache.NeedsBlurEstimate"/>
    public bool NeedsBlurEstimate(Cell cell) => cache.Inputs.NeedsBlurEstimate(cell.Input);

    public bool HasStore => store.Exists;

    /// <summary>The name that <c>export</c> gives a cell's input.</summary>
    public string InputIdOf(Cell cell) => InputId.Of(cell.Input.Case, cache.Inputs.InfoOf(cell.Input));

    /// <inheritdoc cref="RecomputeMarks.Save"/>
    public void SaveRecomputeMarks() => cache.Marks.Save();

    /// <summary>Finds the cells that are completely stored. It writes nothing.</summary>
    public void LookUp(int threads, CancellationToken cancellation)
    {
        if (store.Exists)
            InParallel.Run(cells, threads, (cell, _) => solver.Find(cell), Keep, cancellation);
    }

    /// <summary>Solves the missing cells. <paramref name="done"/> is called for each, one call at a time.</summary>
    public void Compute(IExecutor executor, Action<Cell> done, CancellationToken cancellation)
    {
        void Done(Cell cell, CellResult result)
        {
            Keep(cell, result);
            done(cell);
        }

        List<Cell> missing = Missing;
        if (missing.Count > 0 || cache.Inputs.HasUnsaved)
            store.RequireWritable();
        cache.Inputs.Save();
        if (missing.Count > 0)
            executor.Execute(missing, solver, Done, cancellation);
    }

    private void Keep(Cell cell, CellResult? result)
    {
        if (result is not null)
            results[cell.Key] = result;
    }
}
