namespace Reproduce.Experiments.External;

/// <summary>The outcome of a process. The exit code is null if it was killed at its time limit.</summary>
internal sealed record ProcessResult(int? ExitCode, string Output, string Errors);

/// <summary>Runs a program to completion, with no shell and no input, and keeps the tail of its output.</summary>
internal static class ChildProcess
{
    private const int InterruptExitCode = 130;

    /// <summary>
    /// Runs the command in a folder. A timeout or cancellation kills the program and its descendants. If it has a
    /// <paramref name="scratch"/> folder, so does the death of this process: see <see cref="OrphanGuard"/>.
    /// </summary>
    /// <exception cref="Methods.MethodFailedException">The program cannot be started.</exception>
    public static ProcessResult Run(
        IReadOnlyList<string> command,
        string folder,
        TimeSpan timeout,
        CancellationToken cancellation,
        IReadOnlyDictionary<string, string?>? environment = null,
        ScratchFolder? scratch = null
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var output = new OutputTail();
        var errors = new OutputTail();
        using var process = new ProcessTree(command, folder, environment);
        using IDisposable? guard = scratch is null ? null : OrphanGuard.Start(process, scratch);
        Task reading = process.ReadOutput(output.Append, errors.Append);
        bool exited;
        using (cancellation.Register(process.Kill))
        {
            exited = process.WaitForExit(timeout);

            // Ctrl-C in a terminal can end the program before the token is cancelled, but not its background jobs.
            if (!exited || process.ExitCode == InterruptExitCode)
                process.Kill();

            // A descendant that is still running may hold the pipes open indefinitely.
            reading.Wait(TimeSpan.FromSeconds(2), CancellationToken.None);
        }

        cancellation.ThrowIfCancellationRequested();
        return new(exited ? process.ExitCode : null, output.Take(), errors.Take());
    }
}
