using System.Collections.Concurrent;
using Reproduce.Imaging;
using Reproduce.Methods;

namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// The workers of one function, for any number of threads. They start when they are needed and live until the pool is
/// disposed of. Callers beyond <see cref="WorkerSpec.MaxWorkers"/> wait their turn.
/// </summary>
internal sealed class WorkerPool(WorkerSpec spec) : IDisposable
{
    private readonly SemaphoreSlim turns = new(spec.MaxWorkers);
    private readonly CancellationTokenSource closing = new();
    private readonly ConcurrentStack<Worker> idle = new();
    private WorkerInfo? info;
    private int disposed;

    /// <summary>Starts the first worker, unless that has been done.</summary>
    /// <exception cref="BadInputException">The function cannot be loaded.</exception>
    public WorkerInfo Start(CancellationToken cancellation)
    {
        try
        {
            return info ?? WithWorker((_, _) => info!, cancellation);
        }
        catch (MethodFailedException error)
        {
            string log = error is WorkerFailedException failure ? failure.Log : "";
            throw new BadInputException($"{spec.File} cannot be loaded. {error.Message}\n{log}".TrimEnd(), error);
        }
    }

    /// <exception cref="WorkerFailedException">The function raised an error, crashed or hung.</exception>
    /// <exception cref="MethodFailedException">No interpreter can be started.</exception>
    public WorkerAnswer Restore(WorkerCall call) =>
        WithWorker((worker, cancellation) => worker.Restore(call, cancellation), call.Cancellation);

    /// <summary>Calls the function as a metric. It fails as <see cref="Restore"/> does.</summary>
    /// <returns>The score, and the files as in <see cref="WorkerAnswer.Files"/>.</returns>
    public (double Value, IReadOnlyDictionary<string, string> Files) Score(
        Image reference,
        Image restored,
        CancellationToken cancellation
    ) => WithWorker((worker, either) => worker.Score(reference, restored, either), cancellation);

    /// <summary>Ends every worker and what it started. Calls that are under way are cancelled.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 1)
            return;
        closing.Cancel();
        EndIdleWorkers();
        for (int turn = 0; turn < spec.MaxWorkers; turn++)
            turns.Wait();
        EndIdleWorkers();
    }

    private T WithWorker<T>(Func<Worker, CancellationToken, T> work, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, closing.Token);
        turns.Wait(either.Token);
        Worker? worker = null;
        try
        {
            worker = TakeWorker(either.Token);
            return work(worker, either.Token);
        }
        finally
        {
            if (worker is { IsUsable: true })
                idle.Push(worker);
            else
                worker?.Dispose();
            turns.Release();
        }
    }

    private Worker TakeWorker(CancellationToken cancellation)
    {
        while (idle.TryPop(out Worker? waiting))
        {
            if (waiting.IsUsable)
                return waiting;
            waiting.Dispose();
        }

        (Worker worker, WorkerInfo loaded) = Worker.Load(spec, cancellation);
        info ??= loaded;
        return worker;
    }

    private void EndIdleWorkers()
    {
        while (idle.TryPop(out Worker? worker))
            worker.Dispose();
    }
}
