namespace Reproduce.Experiments.External;

/// <summary>How a program ended. The exit code is null if it was stopped at its time limit.</summary>
internal sealed record Finished(int? ExitCode, string Output, string Errors);

/// <summary>Runs a program to its end with no shell and no input, keeping the end of what it prints.</summary>
internal static class ChildProcess
{
    private const int EndedByInterrupt = 130;

    /// <summary>A time-out or a cancellation ends the program and all that it started.</summary>
    /// <param name="command">The program and its arguments.</param>
    /// <param name="folder">Where it runs.</param>
    /// <param name="limit">How long it may take.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <param name="environment">Variables to set, or to remove where the value is null.</param>
    /// <exception cref="Methods.MethodFailedException">The program cannot be started.</exception>
    public static Finished Run(
        IReadOnlyList<string> command,
        string folder,
        TimeSpan limit,
        CancellationToken cancellation,
        IReadOnlyDictionary<string, string?>? environment = null
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var output = new Transcript();
        var errors = new Transcript();
        using var family = ProcessFamily.Start(command, folder, environment);
        Task reading = family.Listen(output.Add, errors.Add);
        bool ended;
        using (cancellation.Register(family.End))
        {
            ended = family.WaitForExit(limit);

            // Ctrl-C in a terminal may end the program before we hear of it, and spares its background jobs.
            if (!ended || family.ExitCode == EndedByInterrupt)
                family.End();

            // Something that the program left running may hold the pipes open for ever.
            reading.Wait(TimeSpan.FromSeconds(2), CancellationToken.None);
        }

        cancellation.ThrowIfCancellationRequested();
        return new(ended ? family.ExitCode : null, output.Take(), errors.Take());
    }
}
