using System.Runtime.ExceptionServices;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Running;

/// <summary>Solves cells on this machine, in the order given, one per thread. With no store it keeps and reuses nothing.</summary>
internal sealed class LocalExecutor(CellStore? store, int jobs) : IExecutor
{
    public void Execute(IReadOnlyList<Cell> cells, Action<Cell, Outcome> done, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        var reporting = new Lock();
        int taken = -1;
        void Work()
        {
            try
            {
                for (int index; (index = Interlocked.Increment(ref taken)) < cells.Count && !stop.IsCancellationRequested;)
                {
                    Outcome outcome = Solve(cells[index], stop.Token);
                    lock (reporting)
                        done(cells[index], outcome);
                }
            }
            catch (Exception error)
            {
                // Not a method's fault, such as a full disk, so the other workers would meet it too.
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }

        Thread[] workers = [.. Enumerable.Range(0, Math.Min(jobs, cells.Count)).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(workers, worker => worker.Start());
        Array.ForEach(workers, worker => worker.Join());
        cancellation.ThrowIfCancellationRequested();
        failure?.Throw();
    }

    private Outcome Solve(Cell cell, CancellationToken cancellation)
    {
        // Another process may have solved it since this one looked.
        if (store?.Find(cell.Key) is { } stored)
            return new(stored.Result);
        (Outcome outcome, CellRecord? record) = CellSolver.Solve(cell, cancellation);
        if (record is null)
            return outcome;

        // A script edited in mid-run would otherwise be stored under the key of its old text.
        if (cell.Method.HasChanged())
            return Outcome.Failed("The method's files changed during the run. Run again.");
        store?.Save(cell.Key, record);
        return outcome;
    }
}
