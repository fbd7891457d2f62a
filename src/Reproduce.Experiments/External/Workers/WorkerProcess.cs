using System.Diagnostics;

namespace Reproduce.Experiments.External.Workers;

/// <summary>
/// A Python or MATLAB process that answers one request at a time. Messages pass through files, because MATLAB's
/// <c>-batch</c> has no standard input and because printed text cannot corrupt them. Message N is the file
/// <c>request-N</c> or <c>answer-N</c>. It is complete once an empty file of that name plus <c>.sent</c> exists.
/// </summary>
internal sealed class WorkerProcess : IDisposable
{
    private readonly ScratchFolder folder = ScratchFolder.Create();
    private readonly WorkerOutput output = new();
    private readonly UsageLog usage = new();
    private readonly Watchdog watchdog;
    private readonly ProcessTree process;
    private readonly Task readingOutput;
    private int answerCount;
    private bool isInCall;

    /// <exception cref="Methods.MethodFailedException">The interpreter cannot be started.</exception>
    public WorkerProcess(WorkerSpec spec, IReadOnlyList<string> interpreter)
    {
        Dictionary<string, string?> environment = new()
        {
            ["REPRODUCE_BELL"] = output.Sentinel,
            ["PYTHONUNBUFFERED"] = "1",
            ["PYTHONIOENCODING"] = "utf-8:backslashreplace",
        };
        try
        {
            WorkerScripts.WriteTo(folder);
            watchdog = new(folder);
            process = new(Interpreters.Command(spec.Language, interpreter, folder), spec.FullFolder, environment);
            watchdog.Attach(process);
            process.OnExit(watchdog.Detach);
            readingOutput = process.ReadOutput(output.AppendOutput, output.AppendErrors);
        }
        catch
        {
            watchdog?.Dispose();
            folder.Dispose();
            throw;
        }
    }

    /// <summary>False after a crash, an interrupted call, or an edit to a file that MATLAB has loaded.</summary>
    public bool IsUsable => !isInCall && !usage.HasUnknownSource && process.ExitCode is null;

    /// <summary>How many requests have succeeded, including the one that loaded the function.</summary>
    public int Calls { get; private set; }

    /// <summary>Sends a request. Returns the final answer, what was printed, and all that was used so far.</summary>
    /// <exception cref="CallFailedException">The function raised an error, crashed or timed out.</exception>
    public (WorkerMessage Answer, string Log, Usage Usage) Call(
        WorkerMessage request,
        TimeSpan? timeout,
        WorkerCall? call,
        CancellationToken cancellation
    )
    {
        IterationHandler? onIterate = call?.OnIterate;
        DateTime requestTime = DateTime.UtcNow;
        isInCall = true;
        WorkerMessage answer = Exchange(request, timeout, TimeSpan.Zero, cancellation);
        while (answer.Kind == "iterate")
        {
            var spent = TimeSpan.FromSeconds(ForwardReports(answer, onIterate));
            answer = Exchange(WorkerMessage.Of("continue"), timeout, spent, cancellation);
        }

        string log = output.Take(answerCount);
        usage.Update(answer, requestTime, call?.DataFiles ?? []);
        isInCall = false;
        if (answer.Kind == "failed")
        {
            string separator = log == "" || log.EndsWith('\n') ? "" : "\n";
            throw new CallFailedException(answer.Text("error"), log + separator + answer.Text("traceback"));
        }

        ForwardReports(answer, onIterate);
        Calls++;
        return (answer, log, usage.Current);
    }

    public void Dispose()
    {
        process.Kill();
        watchdog.Dispose();
        process.Dispose();
        folder.Dispose();
    }

    /// <summary>
    /// Each row of "reports" is: iteration, seconds, 1 if there is an objective, objective. The worker buffers reports
    /// until one has an estimate, so the estimate belongs to the last row. Returns that row's seconds.
    /// </summary>
    private static double ForwardReports(WorkerMessage answer, IterationHandler? onIterate)
    {
        if (onIterate is null || !answer.Has("reports"))
            return 0;
        Image reports = answer.Array("reports").Values;
        Image? estimate = answer.Has("estimate") ? answer.Array("estimate").Values : null;
        for (int row = 0; row < reports.Rows; row++)
        {
            double? objective = reports[row, 2] == 1 ? reports[row, 3] : null;
            onIterate((int)reports[row, 0], reports[row, 1], row == reports.Rows - 1 ? estimate : null, objective);
        }

        return reports[reports.Rows - 1, 1];
    }

    private static string ExplainExitCode(int exitCode) =>
        exitCode switch
        {
            134 => " (aborted)",
            137 => " (killed, perhaps for want of memory)",
            139 => " (a segmentation fault)",
            _ => "",
        };

    private static void DeleteMessage(string path)
    {
        try
        {
            File.Delete(path);
            File.Delete(path + ".sent");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows the worker may still have the file open. It is deleted with the folder.
        }
    }

    /// <summary>Sends one message and waits for the reply. The time already spent counts towards the timeout.</summary>
    private WorkerMessage Exchange(
        WorkerMessage request,
        TimeSpan? timeout,
        TimeSpan spent,
        CancellationToken cancellation
    )
    {
        string requestPath = folder.PathOf($"request-{answerCount + 1}");
        string answerPath = folder.PathOf($"answer-{answerCount + 1}");
        try
        {
            request.Write(requestPath);
            File.WriteAllBytes(requestPath + ".sent", []);
            long start = Stopwatch.GetTimestamp();
            while (true)
            {
                // Read before looking for the answer, which the worker may send just before it exits.
                int? exitCode = process.ExitCode;
                cancellation.ThrowIfCancellationRequested();
                if (File.Exists(answerPath + ".sent"))
                    break;
                if (exitCode is { } code)
                    throw Abort($"The worker ended with exit code {code}{ExplainExitCode(code)}.");
                if (timeout is { } limit && spent + Stopwatch.GetElapsedTime(start) > limit)
                {
                    throw Abort(
                        $"The function was stopped at its time limit of {Numbers.Format(limit.TotalSeconds)} s. "
                            + "Raise 'timeout' if it needs longer."
                    );
                }

                output.WaitForSentinel(answerCount);
            }

            answerCount++;
            WorkerMessage answer = WorkerMessage.Read(answerPath);
            DeleteMessage(answerPath);
            DeleteMessage(requestPath);
            return answer;
        }
        catch (IOException error)
        {
            throw Abort($"The worker's files in the temporary folder cannot be used: {error.Message.TrimEnd('.')}.");
        }
    }

    private CallFailedException Abort(string cause)
    {
        process.Kill();
        readingOutput.Wait(TimeSpan.FromSeconds(2));
        return new(cause, output.Take(answerCount: 0));
    }
}
