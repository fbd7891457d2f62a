using System.Diagnostics;
using System.Reflection;
using Reproduce.Imaging;

namespace Reproduce.Experiments.External.Workers;

/// <summary>One running interpreter that answers requests, for one caller at a time.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const string ScriptPrefix = "Workers.";

    private readonly ScratchFolder folder;
    private readonly Lifeline lifeline;
    private readonly ProcessFamily family;
    private readonly Mailbox mailbox;
    private readonly WorkerOutput output;
    private readonly Task listening;

    private WorkerProcess(ScratchFolder folder, Lifeline lifeline, ProcessFamily family, WorkerOutput output)
    {
        this.folder = folder;
        this.lifeline = lifeline;
        this.family = family;
        this.output = output;
        mailbox = new(folder);
        listening = family.Listen(output.AddOutput, output.AddErrors);
    }

    public bool IsRunning => family.ExitCode is null;

    /// <exception cref="Methods.MethodFailedException">The interpreter cannot be started.</exception>
    public static WorkerProcess Start(WorkerSpec spec, IReadOnlyList<string> interpreter)
    {
        var output = new WorkerOutput();
        Dictionary<string, string?> environment = new()
        {
            ["REPRODUCE_BELL"] = output.Bell,
            ["PYTHONUNBUFFERED"] = "1",
            ["PYTHONIOENCODING"] = "utf-8:backslashreplace",
        };
        var folder = ScratchFolder.Create();
        Lifeline? lifeline = null;
        try
        {
            WriteScripts(folder);
            lifeline = Lifeline.Create(folder);
            string[] command = Interpreters.Command(spec.Language, interpreter, folder);
            var family = ProcessFamily.Start(command, spec.FullFolder, environment);
            lifeline.Attach(family.Id, folder);
            family.WhenExited(lifeline.Detach);
            return new(folder, lifeline, family, output);
        }
        catch
        {
            lifeline?.Dispose();
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Sends a request and waits for its answer. After an exception the worker is of no more use.</summary>
    /// <param name="request">What to do.</param>
    /// <param name="limit">How long the function may take, or null if there is no limit.</param>
    /// <param name="spent">How much of that it has taken already.</param>
    /// <param name="cancellation">Stops the waiting.</param>
    /// <exception cref="WorkerFailedException">The worker crashed or hung.</exception>
    public Message Ask(Message request, TimeSpan? limit, TimeSpan spent, CancellationToken cancellation)
    {
        try
        {
            mailbox.Send(request);
            long asked = Stopwatch.GetTimestamp();
            while (true)
            {
                int? exitCode = family.ExitCode;
                cancellation.ThrowIfCancellationRequested();
                if (mailbox.Receive() is { } answer)
                    return answer;
                if (exitCode is { } code)
                    throw Lost($"The worker ended with exit code {code}{Meaning(code)}.");
                if (limit is { } most && spent + Stopwatch.GetElapsedTime(asked) > most)
                {
                    throw Lost(
                        $"The function was stopped at its time limit of {Numbers.Format(most.TotalSeconds)} s. "
                            + "Raise 'timeout' if it needs longer."
                    );
                }

                output.AwaitAnswer(mailbox.Received);
            }
        }
        catch (IOException error)
        {
            throw Lost($"The worker's files in the temporary folder cannot be used: {error.Message.TrimEnd('.')}.");
        }
    }

    /// <summary>What was printed up to the last answer.</summary>
    public string TakeLog() => output.Take(mailbox.Received);

    public void Dispose()
    {
        family.End();
        lifeline.Dispose();
        family.Dispose();
        folder.Dispose();
    }

    private static string Meaning(int exitCode) =>
        exitCode switch
        {
            134 => " (aborted)",
            137 => " (killed, perhaps for want of memory)",
            139 => " (a segmentation fault)",
            _ => "",
        };

    private static void WriteScripts(ScratchFolder folder)
    {
        Assembly assembly = typeof(WorkerProcess).Assembly;
        foreach (string name in assembly.GetManifestResourceNames())
        {
            if (!name.StartsWith(ScriptPrefix, StringComparison.Ordinal))
                continue;
            using Stream script = assembly.GetManifestResourceStream(name)!;
            using FileStream file = File.Create(folder.PathOf(name[ScriptPrefix.Length..]));
            script.CopyTo(file);
        }
    }

    private WorkerFailedException Lost(string cause)
    {
        family.End();
        listening.Wait(TimeSpan.FromSeconds(2));
        return new(cause, output.Take(answersRead: 0));
    }
}
