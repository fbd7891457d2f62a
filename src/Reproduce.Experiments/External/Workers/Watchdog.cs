namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// Ends a worker if this process is killed. An <see cref="OrphanGuard"/> kills it and its descendants. A worker out of
/// the guard's reach, as in a container, exits when the file <c>alive</c> disappears. Create the watchdog before the
/// worker starts.
/// </summary>
internal sealed class Watchdog(ScratchFolder folder) : IDisposable
{
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    private readonly FileStream aliveFile =
        new(folder.PathOf("alive"), FileMode.Create, FileAccess.Write, Shared, 1, FileOptions.DeleteOnClose);
    private IDisposable? guard;

    public void Attach(ProcessTree worker) => guard = OrphanGuard.Start(worker, folder);

    /// <summary>Call it when the worker exits, since its process ID may be reused.</summary>
    public void Detach() => Interlocked.Exchange(ref guard, null)?.Dispose();

    public void Dispose()
    {
        Detach();
        aliveFile.Dispose();
    }
}
