using System.Collections.Concurrent;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Does jobs through the store. A solve is keyed by what the method is given and by the method's own code and files,
/// so the clean image, the metrics, the search and the names of things are in no key.
/// </summary>
internal sealed class StoredSolves
{
    private readonly SolveStore store;
    private readonly WatchedFiles files;
    private readonly ImportVersions imports;
    private readonly StoredScores scores;
    private readonly ConcurrentDictionary<string, Turn> turns = [];

    /// <param name="store">Where solves are kept.</param>
    /// <param name="files">The users' files.</param>
    /// <param name="run">Names this run, and is the same in all of its shards.</param>
    public StoredSolves(SolveStore store, WatchedFiles files, string run)
    {
        this.store = store;
        this.files = files;
        Run = run;
        Inputs = new(store);
        imports = new(store, files);
        scores = new(imports, files);
    }

    public string Run { get; }

    public InputMemory Inputs { get; }

    /// <summary>The job as the store has it, or null if anything would have to be solved or scored.</summary>
    public Solved? Find(Job job)
    {
        if (Inputs.NeedsEstimate(job.Input))
            return null;
        Request request = RequestFor(job);
        return FindRecord(request) is var (key, record) ? WithScores(request, key, record) : null;
    }

    /// <summary>Solves and scores only what the store lacks. Threads that want one solve take turns.</summary>
    /// <exception cref="CallFailedException">The method or a metric failed. Nothing of that is stored.</exception>
    public Solved Get(Job job, CancellationToken cancellation)
    {
        Request request = RequestFor(job);
        Turn turn = turns.GetOrAdd(request.WithFiles, _ => new());
        lock (turn)
        {
            if (turn.Failure is { } earlier)
                throw new CallFailedException(earlier.Message, earlier.Log);

            (string Key, SolveRecord Record)? found = FindRecord(request);
            if (found is var (key, record))
            {
                if (WithScores(request, key, record) is { } complete)
                    return complete;
                if (record.IsExact)
                    return Score(request, key, record, record.Pixels.Unpack(), cancellation);
            }

            return Solve(request, turn, found?.Record, cancellation);
        }
    }

    private Request RequestFor(Job job)
    {
        var observation = new Lazy<Observation>(() => Inputs.Observe(job.Input));
        InputFacts input = Inputs.FactsOf(job.Input, () => observation.Value);
        var call = new Call(InputId.Of(job.Input.Case, input), job.Arguments());
        Restorer restorer = job.Method.Restorer;
        IReadOnlyList<string> data = restorer.DataFiles(call);
        string given = Hashes.Of(input.Key, restorer.Code, ParameterValue.HashOf(call.Parameters));
        IEnumerable<string> named = data.Count > 0 ? data.Select(files.HashOf) : Unfound(restorer, call);
        return new(job, call, observation, input, data)
        {
            WithFiles = Hashes.Of([given, .. named]),
            ForThisRunOnly = Hashes.Of(given, restorer.Folder, Run),
        };
    }

    /// <summary>Tells apart the results that a folder lacks, each of which fails with its own name.</summary>
    private static string[] Unfound(Restorer restorer, Call call) =>
        restorer.Kind == MethodKind.Folder ? [restorer.Folder, call.InputId] : [];

    private (string Key, SolveRecord Record)? FindRecord(Request request)
    {
        Job job = request.Job;
        Restorer restorer = job.Method.Restorer;
        IEnumerable<string> keys = imports.Known(restorer.Function).Select(request.KeyWith);
        foreach (string key in request.DataFiles.Count > 0 ? keys.Append(request.ForThisRunOnly) : keys)
        {
            if (store.FindSolve(key) is not { } record || IsOutdated(record, job))
                continue;
            if (restorer.Kind == MethodKind.BuiltIn && !Covers(record, job.Course))
                continue;
            return (key, record);
        }

        return null;
    }

    private static bool Covers(SolveRecord record, Course course) =>
        course switch
        {
            Course.Objective => record.Facts.WasAskedForObjective,
            Course.Scores => record.History.Count > 0 || record.Facts.Iterations is null,
            _ => true,
        };

    private bool IsOutdated(SolveRecord record, Job job) =>
        record.Facts.Run != Run && string.CompareOrdinal(record.Facts.Run, job.EarliestRun) < 0;

    private Solved? WithScores(Request request, string key, SolveRecord record) =>
        scores.Find(record, request.Job.Metrics, request.Input) is { } found
            ? new(key, record.Facts, found, request.Input)
            : null;

    private Solved Solve(Request request, Turn turn, SolveRecord? earlier, CancellationToken cancellation)
    {
        string key;
        SolveRecord record;
        Answer answer;
        try
        {
            (key, record, answer) = Restore(request, cancellation);
        }
        catch (CallFailedException error)
        {
            turn.Failure = error;
            throw;
        }

        // The same code on the same machine gave the same pixels, so the earlier scores still hold.
        if (earlier is not null && earlier.Facts.Machine == record.Facts.Machine)
            record = record with { Scores = earlier.Scores };

        // All our measures are cheap beside a solve. It is saved before any user's metric can fail.
        var input = (request.Observation.Value, request.Input);
        record = scores.Complete(record, Metric.BuiltIn, input, answer.Image, cancellation);
        store.Save(key, record);
        if (request.Job.EarliestRun != "")
            RemoveSuperseded(request);
        return Score(request, key, record, answer.Image, cancellation);
    }

    /// <summary>An earlier solve that had loaded other modules has another key, and could be found first.</summary>
    private void RemoveSuperseded(Request request)
    {
        foreach (string key in imports.Known(request.Job.Method.Restorer.Function).Select(request.KeyWith))
        {
            if (store.FindSolve(key) is { } record && IsOutdated(record, request.Job))
                store.RemoveSolve(key);
        }
    }

    private (string Key, SolveRecord Record, Answer Answer) Restore(Request request, CancellationToken cancellation)
    {
        Restorer restorer = request.Job.Method.Restorer;
        Func<string?> changedCode = files.Watch(restorer.CodeFiles);
        Func<string?> changedData = files.Watch(request.DataFiles);
        Observation observation = request.Observation.Value;
        (Answer answer, var history) = Attempt.Restore(request.Job, request.Call, observation, cancellation);
        if (changedCode() is { } script)
            throw ImportVersions.Changed(script);

        string key = request.KeyWith(imports.Remember(restorer.Function, answer.Imports));
        string notice = answer.Notice;
        if (changedData() is { } file)
        {
            // The program may have written the file itself, so this is no failure. But no later run may find it.
            key = request.ForThisRunOnly;
            notice = $"{Path.GetFileName(file)} changed during the run, so this result is not kept. {notice}".Trim();
        }

        var facts = new SolveFacts(Release.Current, Machine.Current, Run)
        {
            Iterations = answer.Iterations,
            Seconds = answer.Seconds,
            ReachedLimit = answer.ReachedLimit,
            WasAskedForObjective = request.Job.Course == Course.Objective,
            Log = answer.Log,
            Notice = notice,
        };
        bool isExact = restorer.Kind != MethodKind.BuiltIn;
        PackedImage pixels = isExact ? PackedImage.Exactly(answer.Image) : PackedImage.Rounded(answer.Image);
        Dictionary<string, double> noScores = [];
        return (key, new(facts, pixels, isExact, noScores, history, request.Input.WithReference), answer);
    }

    private Solved Score(Request request, string key, SolveRecord record, Image result, CancellationToken cancellation)
    {
        var input = (request.Observation.Value, request.Input);
        SolveRecord scored = scores.Complete(record, request.Job.Metrics, input, result, cancellation);
        if (!ReferenceEquals(scored, record))
            store.Save(key, scored);
        return WithScores(request, key, scored)!;
    }

    /// <summary>A job with all that its keys are made of.</summary>
    private sealed record Request(
        Job Job,
        Call Call,
        Lazy<Observation> Observation,
        InputFacts Input,
        IReadOnlyList<string> DataFiles
    )
    {
        /// <summary>A hash of the input, the code, the parameters and the files that the call names.</summary>
        public required string WithFiles { get; init; }

        /// <summary>The key of a result whose files did not hold still.</summary>
        public required string ForThisRunOnly { get; init; }

        public string KeyWith(string importVersion) => Hashes.Of(WithFiles, importVersion);
    }

    /// <summary>Locked while a solve is under way. A failure is not tried twice in one run.</summary>
    private sealed class Turn
    {
        public CallFailedException? Failure { get; set; }
    }
}
