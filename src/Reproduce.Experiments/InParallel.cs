using System.Runtime.ExceptionServices;

namespace Reproduce.Experiments;

/// <summary>Long pieces of work, taken in the order given, each on a thread of its own and not on the pool's.</summary>
internal static class InParallel
{
    /// <param name="items">The work.</param>
    /// <param name="threads">How many are under way at once.</param>
    /// <param name="work">Does one. An exception, as for a full disk, stops the rest and is thrown from here.</param>
    /// <param name="done">Is told of each result, one call at a time.</param>
    /// <param name="cancellation">Stops it.</param>
    public static void Run<TItem, TResult>(
        IReadOnlyList<TItem> items,
        int threads,
        Func<TItem, CancellationToken, TResult> work,
        Action<TItem, TResult> done,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        var reporting = new Lock();
        int taken = -1;

        void Work()
        {
            try
            {
                int index = Interlocked.Increment(ref taken);
                for (; index < items.Count && !stop.IsCancellationRequested; index = Interlocked.Increment(ref taken))
                {
                    TResult result = work(items[index], stop.Token);
                    lock (reporting)
                        done(items[index], result);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }

        List<Thread> workers = [];
        while (workers.Count < Math.Min(threads, items.Count))
            workers.Add(new(Work) { IsBackground = true });
        workers.ForEach(worker => worker.Start());
        workers.ForEach(worker => worker.Join());
        cancellation.ThrowIfCancellationRequested();
        failure?.Throw();
    }
}
