using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Running;

/// <summary>Solves cells on this machine, in the order given, one per thread.</summary>
internal sealed class LocalExecutor(int jobs) : IExecutor
{
    public void Execute(List<Cell> cells, CellSolver solver, Action<Cell, Outcome> done, CancellationToken cancellation)
    {
        Load(cells, solver, cancellation);
        InParallel.Run(cells, jobs, solver.Solve, done, cancellation);
    }

    /// <summary>A function that cannot be loaded stops the run now, and once. An idle one is not loaded.</summary>
    private static void Load(List<Cell> cells, CellSolver solver, CancellationToken cancellation)
    {
        foreach (IGrouping<MethodEntry, Cell> own in cells.GroupBy(cell => cell.Method))
        {
            MethodEntry entry = own.Key;
            if (entry.Restorer.Function is null || !own.Any(solver.NeedsSolving))
                continue;
            string[] parameters = [.. entry.Values.Select(value => value.Parameter), .. entry.Given];
            try
            {
                entry.Restorer.Prepare(parameters, cancellation);
            }
            catch (BadInputException error)
            {
                throw new BadInputException($"{entry.Place}: {error.Message}", error);
            }
        }

        foreach (Metric metric in cells.SelectMany(cell => cell.Metrics).Distinct())
            metric.Function?.Pool.Start(cancellation);
    }
}
