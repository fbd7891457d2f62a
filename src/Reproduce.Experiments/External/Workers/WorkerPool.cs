using System.Text.RegularExpressions;

namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// Calls a user's function from any number of threads. Worker processes start on demand and live until the pool is
/// disposed. Calls beyond <see cref="WorkerSpec.MaxWorkers"/> wait for a free worker, and that limit is lowered when a
/// further worker lacks a licence or memory.
/// </summary>
internal sealed partial class WorkerPool(WorkerSpec spec) : IDisposable
{
    private static readonly TimeSpan CancellationCheck = TimeSpan.FromMilliseconds(50);

    private readonly CancellationTokenSource disposal = new();

    /// <summary>Also the monitor that guards the counts.</summary>
    private readonly Stack<WorkerProcess> idle = new();
    private readonly List<Reduction> reductions = [];
    private int busy;

    /// <summary>Null until a worker has loaded the function.</summary>
    public WorkerInfo? Info { get; private set; }

    /// <summary>Why fewer workers were used than allowed, if that happened.</summary>
    public string? Notice =>
        reductions.MinBy(reduction => reduction.Limit) is { } least
            ? $"A further worker for {spec.File} failed ({least.Cause.TrimEnd('.')}), "
                + $"so the run went on with {least.Limit}. Set 'workers' to avoid the attempt."
            : null;

    private int Limit => reductions.Select(reduction => reduction.Limit).Append(spec.MaxWorkers).Min();

    /// <summary>Loads the function in a first worker, unless one has loaded it already.</summary>
    /// <exception cref="BadInputException">The function cannot be loaded.</exception>
    public WorkerInfo Start(CancellationToken cancellation)
    {
        try
        {
            return Info ?? WithWorker((_, _) => Info!, cancellation);
        }
        catch (MethodFailedException error)
        {
            string log = error is CallFailedException failure ? failure.Log : "";
            throw new BadInputException($"{spec.File} cannot be loaded. {error.Message}\n{log}".TrimEnd(), error);
        }
    }

    /// <exception cref="CallFailedException">The function raised an error, crashed or timed out.</exception>
    /// <exception cref="MethodFailedException">No interpreter can be started.</exception>
    public WorkerResult Restore(WorkerCall call)
    {
        WorkerMessage request = WorkerMessage
            .Of("restore")
            .With("observed", call.Observed)
            .With("kernel", call.Kernel.Weights)
            .With("boundary", call.Boundary == Boundary.Periodic ? "periodic" : "open")
            .With("watched", call.OnIterate is not null);
        if (call.Mask is { } mask)
            request.With("mask", mask);
        foreach ((string name, object value) in call.Parameters)
            request.With("name", name).With("value", value);

        var (answer, log, usage) =
            WithWorker((worker, stop) => worker.Call(request, spec.Timeout, call, stop), call.Cancellation);
        int iterations = (int)answer.Number("iterations");
        return new(answer.Array("result"), answer.Number("seconds"), iterations > 0 ? iterations : null, log, usage);
    }

    /// <summary>Calls the function as a metric. It throws as <see cref="Restore"/> does.</summary>
    public (double Value, Usage Usage) Score(Image reference, Image restored, CancellationToken cancellation)
    {
        WorkerMessage request = WorkerMessage.Of("score").With("reference", reference).With("restored", restored);
        var (answer, _, usage) =
            WithWorker((worker, stop) => worker.Call(request, spec.Timeout, call: null, stop), cancellation);
        return (answer.Number("value"), usage);
    }

    /// <summary>Cancels the calls in progress, and kills every worker and its descendants.</summary>
    public void Dispose()
    {
        disposal.Cancel();
        lock (idle)
        {
            while (busy > 0)
                Monitor.Wait(idle);
            while (idle.TryPop(out WorkerProcess? worker))
                worker.Dispose();
        }
    }

    /// <summary>As Python, NumPy, PyTorch, JAX, MATLAB and Octave say it, and as we explain exit code 137.</summary>
    [GeneratedRegex(
        "MemoryError|out ?of ?memory|(can't|cannot) allocate memory|bad_alloc|RESOURCE_EXHAUSTED|want of memory",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OutOfMemory();

    private static bool IsOutOfMemory(CallFailedException error) => OutOfMemory().IsMatch(error.Message);

    private static void Discard(ref WorkerProcess? worker)
    {
        worker?.Dispose();
        worker = null;
    }

    /// <summary>
    /// Repeats work that ran out of memory. A used worker may have leaked it, so a new one takes its place. A new
    /// worker may be one too many, so the others take over, as they do if it cannot load. If both kinds fail, the work
    /// does.
    /// </summary>
    private T WithWorker<T>(Func<WorkerProcess, CancellationToken, T> work, CancellationToken cancellation)
    {
        using var linked = CancellationTokenSource.CreateLinkedTokenSource(cancellation, disposal.Token);
        while (true)
        {
            WorkerProcess? worker = Acquire(linked.Token);
            bool usedWorkerFailed = false;
            try
            {
                if (worker is { IsUsable: true, Calls: > 1 })
                {
                    try
                    {
                        return work(worker, linked.Token);
                    }
                    catch (CallFailedException error) when (IsOutOfMemory(error))
                    {
                        usedWorkerFailed = true;
                    }
                }

                if (usedWorkerFailed || worker is not { IsUsable: true })
                {
                    Discard(ref worker);
                    worker = StartWorker(linked.Token);
                }

                return work(worker, linked.Token);
            }
            catch (CallFailedException error) when (worker is null || IsOutOfMemory(error))
            {
                // The worker is null if it could not be loaded.
                bool isWorkAtFault = usedWorkerFailed && worker is not null;
                Discard(ref worker);
                if (isWorkAtFault || !TryShrink(work, error.Message))
                {
                    lock (idle)
                        reductions.RemoveAll(reduction => ReferenceEquals(reduction.Work, work));
                    throw;
                }
            }
            finally
            {
                Release(worker);
            }
        }
    }

    /// <summary>Waits for an idle worker, or returns null when there is room to start one.</summary>
    private WorkerProcess? Acquire(CancellationToken cancellation)
    {
        lock (idle)
        {
            while (busy >= Limit && !cancellation.IsCancellationRequested)
                Monitor.Wait(idle, CancellationCheck);
            cancellation.ThrowIfCancellationRequested();
            busy++;
            return idle.TryPop(out WorkerProcess? worker) ? worker : null;
        }
    }

    private void Release(WorkerProcess? worker)
    {
        if (worker is { IsUsable: false })
            Discard(ref worker);
        lock (idle)
        {
            if (worker is not null)
                idle.Push(worker);
            busy--;
            Monitor.PulseAll(idle);
        }
    }

    /// <summary>Limits the pool to the workers other than the caller's. False if there are none.</summary>
    private bool TryShrink(object work, string cause)
    {
        lock (idle)
        {
            int others = busy + idle.Count - 1;
            if (others > 0)
                reductions.Add(new(others, cause, work));
            return others > 0;
        }
    }

    private WorkerProcess StartWorker(CancellationToken cancellation)
    {
        if (!File.Exists(spec.FullFile))
            throw new CallFailedException($"There is no file {spec.FullFile}. Check the path.");

        // A file that was saved just now must not look as if it was edited during loading.
        Thread.Sleep(2 * FileStamp.ClockResolution);
        var worker = new WorkerProcess(spec, Interpreters.Find(spec, Environment.GetEnvironmentVariable));
        try
        {
            var request = WorkerMessage.Of("load").With("file", spec.FullFile).With("function", spec.FunctionName);
            var (answer, log, usage) = worker.Call(request, timeout: null, call: null, cancellation);
            Info ??= new(answer.Text("version"), log, usage)
            {
                ParameterNames = answer.Has("names_known") ? answer.Texts("name") : null,
                RequiredNames = answer.Texts("required"),
                TakesAnyParameter = answer.Has("takes_any"),
            };
            return worker;
        }
        catch
        {
            worker.Dispose();
            throw;
        }
    }

    /// <summary>A lower limit on the workers. It is withdrawn if the work that asked for it fails anyway.</summary>
    private sealed record Reduction(int Limit, string Cause, object Work);
}
