using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Solving;

namespace Reproduce.Experiments.Running;

/// <summary>Solves cells on this machine, in the order given, one per thread.</summary>
internal sealed class LocalExecutor(int jobs, Action<string> notify) : IExecutor
{
    public void Execute(
        List<Cell> cells,
        CellSolver solver,
        Action<Cell, CellResult> done,
        CancellationToken cancellation
    )
    {
        LoadFunctions(cells, solver, cancellation);
        InParallel.Run(cells, jobs, solver.Solve, done, cancellation);
    }

    /// <summary>Loads the functions that have work, so that a load error stops the run once, at the start.</summary>
    private void LoadFunctions(List<Cell> cells, CellSolver solver, CancellationToken cancellation)
    {
        foreach (IGrouping<MethodEntry, Cell> ofEntry in cells.GroupBy(cell => cell.Method))
        {
            MethodEntry entry = ofEntry.Key;
            if (entry.Adapter.Function is not { } function || !ofEntry.Any(solver.NeedsSolving))
                continue;
            IEnumerable<string> settings = entry.Given.Except([MethodKeys.Mask]);
            string[] parameters = [.. entry.Values.Select(value => value.Parameter), .. settings];
            bool isGivenMask = entry.Given.Contains(MethodKeys.Mask);
            List<string> Load() => function.Load(parameters, isGivenMask, cancellation);
            foreach (string notice in BadInputException.WithContext($"{entry.Location}", Load))
                notify($"{entry.Location}: {notice}");
        }

        foreach (Metric metric in cells.SelectMany(cell => cell.Metrics).Distinct())
            metric.Function?.Pool.Start(cancellation);
    }
}
