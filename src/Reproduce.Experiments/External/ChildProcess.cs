using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Reproduce.Methods;

namespace Reproduce.Experiments.External;

/// <summary>How a program ended. The exit code is null if it was stopped at its time limit.</summary>
internal sealed record Finished(int? ExitCode, string Output, string Errors);

/// <summary>Runs a program with no shell and no input, keeping the end of what it prints.</summary>
internal static class ChildProcess
{
    private const int KeptCharacters = 1 << 16;

    /// <exception cref="MethodFailedException">The program cannot be started.</exception>
    public static Finished Run(IReadOnlyList<string> command, string folder, TimeSpan limit, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Start(start);
        process.StandardInput.Close();
        StringBuilder output = new(), errors = new();
        Task reading = Task.WhenAll(Drain(process.StandardOutput, output), Drain(process.StandardError, errors));
        bool ended;
        using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
            ended = process.WaitForExit(limit);
        if (!ended)
            process.Kill(entireProcessTree: true);
        cancellation.ThrowIfCancellationRequested();

        // Something that the program left running may hold the pipes open for ever.
        reading.Wait(TimeSpan.FromSeconds(2), cancellation);
        return new(ended ? process.ExitCode : null, Text(output), Text(errors));
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new MethodFailedException(
                $"'{start.FileName}' could not be started ({new Win32Exception(error.NativeErrorCode).Message}). Install it, or give its full path.",
                error
            );
        }
    }

    /// <summary>On a thread of its own, since reading a pipe blocks and the pool may be busy.</summary>
    private static Task Drain(StreamReader reader, StringBuilder kept) =>
        Task.Factory.StartNew(
            () =>
            {
                var buffer = new char[4096];
                for (int count; (count = reader.Read(buffer)) > 0;)
                {
                    lock (kept)
                        kept.Append(buffer, 0, count).Remove(0, Math.Max(0, kept.Length - KeptCharacters));
                }
            },
            TaskCreationOptions.LongRunning
        );

    private static string Text(StringBuilder kept)
    {
        lock (kept)
            return kept.ToString();
    }
}
