using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Experiments.External.Workers;

/// <summary>A process that has loaded a user's function, and the requests that it understands.</summary>
internal sealed class Worker : IDisposable
{
    private readonly WorkerSpec spec;
    private readonly WorkerProcess process;
    private readonly LoadedFiles files = new();
    private bool inCall;

    private Worker(WorkerSpec spec, WorkerProcess process)
    {
        this.spec = spec;
        this.process = process;
    }

    /// <summary>False once it has crashed, was left in the middle of a call, or runs text that is not known.</summary>
    public bool IsUsable => !inCall && !files.AnyUnknown && process.IsRunning;

    /// <exception cref="Methods.MethodFailedException">The function cannot be loaded.</exception>
    public static (Worker Worker, WorkerInfo Info) Load(WorkerSpec spec, CancellationToken cancellation)
    {
        if (!File.Exists(spec.FullFile))
            throw new WorkerFailedException($"There is no file {spec.FullFile}. Check the path.", "");
        IReadOnlyList<string> interpreter = Interpreters.Find(spec, Environment.GetEnvironmentVariable);
        var worker = new Worker(spec, WorkerProcess.Start(spec, interpreter));
        try
        {
            // While the interpreter starts: a file saved just now must not look like one edited during loading.
            Thread.Sleep(2 * LoadedFiles.Tick);
            Message request = Message.Of("load").With("file", spec.FullFile).With("function", spec.FunctionName);
            (Message answer, string log) = worker.Call(request, limit: null, onIterate: null, cancellation);
            var info = new WorkerInfo(string.Join(' ', interpreter), answer.Text("version"))
            {
                ParameterNames = answer.Has("names_known") ? answer.Texts("name") : null,
                RequiredNames = answer.Texts("required"),
                TakesAnyParameter = answer.Has("takes_any"),
                Log = log,
                Files = worker.files.Snapshot(),
            };
            return (worker, info);
        }
        catch
        {
            worker.Dispose();
            throw;
        }
    }

    public WorkerAnswer Restore(WorkerCall call, CancellationToken cancellation)
    {
        Message request = Message
            .Of("restore")
            .With("observed", call.Observed)
            .With("kernel", call.Kernel.Weights)
            .With("boundary", call.Boundary == Boundary.Periodic ? "periodic" : "open")
            .With("watched", call.OnIterate is not null);
        foreach ((string name, object value) in call.Parameters)
            request.With("name", name).With("value", value);

        (Message answer, string log) = Call(request, spec.Timeout, call.OnIterate, cancellation);
        int iterations = (int)answer.Number("iterations");
        return new(
            answer.Array("result"),
            answer.Number("seconds"),
            iterations > 0 ? iterations : null,
            log,
            files.Snapshot()
        );
    }

    public (double Value, IReadOnlyDictionary<string, string> Files) Score(
        Image reference,
        Image restored,
        CancellationToken cancellation
    )
    {
        Message request = Message.Of("score").With("reference", reference).With("restored", restored);
        (Message answer, _) = Call(request, spec.Timeout, onIterate: null, cancellation);
        return (answer.Number("value"), files.Snapshot());
    }

    public void Dispose() => process.Dispose();

    /// <summary>
    /// Each row of "reports" is an iteration, its seconds, whether it has an objective, and the objective. Reports
    /// without an estimate are saved up, so an estimate belongs to the last row.
    /// </summary>
    /// <returns>The function's seconds at the last report.</returns>
    private static double PassOn(Message answer, Action<int, double, Image?, double?>? onIterate)
    {
        if (onIterate is null || !answer.Has("reports"))
            return 0;
        Image reports = answer.Array("reports").Values;
        StoredImage? estimate = answer.Arrays("estimate").FirstOrDefault();
        for (int row = 0; row < reports.Rows; row++)
        {
            double? objective = reports[row, 2] == 1 ? reports[row, 3] : null;
            bool last = row == reports.Rows - 1;
            onIterate((int)reports[row, 0], reports[row, 1], last ? estimate?.Values : null, objective);
        }

        return reports[reports.Rows - 1, 1];
    }

    private (Message Answer, string Log) Call(
        Message request,
        TimeSpan? limit,
        Action<int, double, Image?, double?>? onIterate,
        CancellationToken cancellation
    )
    {
        DateTime asked = DateTime.UtcNow;
        inCall = true;
        Message answer = process.Ask(request, limit, TimeSpan.Zero, cancellation);
        while (answer.Kind == "iterate")
        {
            var spent = TimeSpan.FromSeconds(PassOn(answer, onIterate));
            answer = process.Ask(Message.Of("continue"), limit, spent, cancellation);
        }

        string log = process.TakeLog();
        files.Update(answer, asked);
        inCall = false;
        if (answer.Kind == "failed")
        {
            string gap = log == "" || log.EndsWith('\n') ? "" : "\n";
            throw new WorkerFailedException(answer.Text("error"), log + gap + answer.Text("traceback"));
        }

        PassOn(answer, onIterate);
        return (answer, log);
    }
}
