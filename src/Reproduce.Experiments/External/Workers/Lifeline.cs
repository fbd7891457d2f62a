using System.Diagnostics;

namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// Ends a worker when our own process is killed. Workers leave when the file <c>alive</c> is gone, which Windows
/// deletes for us. Elsewhere a shell waits for our end of its pipe to close, and then removes the folder and kills the
/// worker, which may be too busy to look.
/// </summary>
internal sealed class Lifeline : IDisposable
{
    private const string Watch = """trap '' INT HUP TERM; read -r nothing; kill -9 "$1"; rm -rf "$2" """;

    private readonly FileStream alive;
    private Process? watcher;

    private Lifeline(FileStream alive) => this.alive = alive;

    /// <summary>To be made before the worker starts.</summary>
    public static Lifeline Create(ScratchFolder folder)
    {
        string path = folder.PathOf("alive");
        const FileShare Anyone = FileShare.ReadWrite | FileShare.Delete;
        return new(new(path, FileMode.Create, FileAccess.Write, Anyone, 1, FileOptions.DeleteOnClose));
    }

    /// <summary>The shell that acts when its input ends.</summary>
    public static string[] WatchCommand(int worker, ScratchFolder folder) =>
        ["/bin/sh", "-c", Watch, "reproduce-lifeline", $"{worker}", folder.Root];

    public void Attach(int worker, ScratchFolder folder)
    {
        if (OperatingSystem.IsWindows())
            return;
        string[] command = WatchCommand(worker, folder);
        watcher = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
    }

    /// <summary>For when the worker has ended, since another process may then get its number.</summary>
    public void Detach()
    {
        using Process? dismissed = Interlocked.Exchange(ref watcher, null);
        dismissed?.Kill();
    }

    public void Dispose()
    {
        Detach();
        alive.Dispose();
    }
}
