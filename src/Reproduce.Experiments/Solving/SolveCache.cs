using System.Collections.Concurrent;
using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Store;

namespace Reproduce.Experiments.Solving;

/// <summary>
/// Solves untuned cells through the store. The key of a solve covers what the method receives and the method's code
/// and files. It does not cover the clean image, the metrics, the search or any names.
/// </summary>
internal sealed class SolveCache
{
    private readonly SolveStore store;
    private readonly WatchedFiles files;
    private readonly string run;
    private readonly ScoreCache scores;
    private readonly ConcurrentDictionary<string, SolveLock> locks = [];

    public SolveCache(SolveStore store, WatchedFiles files, RecomputePolicy policy)
    {
        this.store = store;
        this.files = files;
        run = policy.Run;
        Inputs = new(store);
        Marks = new(store, policy);
        Tracker = new(store, files, run);
        scores = new(Tracker, files, Inputs);
    }

    public InputCache Inputs { get; }

    public RecomputeMarks Marks { get; }

    public DependencyTracker Tracker { get; }

    /// <summary>The stored result, or null if anything would have to be solved or scored.</summary>
    public CellResult? Find(Cell cell)
    {
        if (Inputs.NeedsBlurEstimate(cell.Input))
            return null;
        IReadOnlyList<string> dataFiles = DataFilesOf(cell);
        return FindSolve(cell, BaseKey(cell, dataFiles)) is { } solve ? ResultOf(cell, solve, dataFiles) : null;
    }

    /// <summary>Solves and scores only what the store lacks. Threads that need the same solve share one call.</summary>
    /// <exception cref="CallFailedException">The method or a metric failed. Failures are not stored.</exception>
    public CellResult GetOrSolve(Cell cell, CancellationToken cancellation)
    {
        // They are listed once, so that a file in the key is watched even if it is deleted before the solve starts.
        IReadOnlyList<string> dataFiles = DataFilesOf(cell);
        string baseKey = BaseKey(cell, dataFiles);
        SolveLock solveLock = locks.GetOrAdd(baseKey, _ => new());
        lock (solveLock)
        {
            if (solveLock.Failure is { } earlier)
                throw new CallFailedException(earlier.Message, earlier.Log);

            StoredSolve? found = FindSolve(cell, baseKey);
            if (found is not null && ResultOf(cell, found, dataFiles) is { } complete)
                return complete;
            if (found is { Record.IsExact: true })
            {
                found = Rescale(cell, found);
                return ResultOf(cell, Score(cell, found, found.Record.Pixels.Unpack(), cancellation), dataFiles)!;
            }

            (StoredSolve solve, Image restored) = Solve(cell, dataFiles, solveLock, cancellation);
            SolveRecord record = solve.Record;

            // The same code on the same machine gave the same pixels, so the earlier scores still hold.
            if (found?.Record is { } previous && previous.Info.Machine == record.Info.Machine)
                record = record with { Scores = previous.Scores };

            // All built-in measures are cheap beside a solve. Save now, in case a user's metric fails.
            solve = Save(solve, scores.Complete(record, Metric.BuiltIn, cell.Input, restored, cancellation));
            RemoveOutdated(cell, baseKey);
            return ResultOf(cell, Score(cell, solve, restored, cancellation), dataFiles)!;
        }
    }

    private static bool NeedsRescaling(SolveRecord record) =>
        record.Scale is { } scale && scale.Fingerprint != ResultReader.Fingerprint;

    private static string KeyOf(string baseKey, Dependencies? used) => Hashes.Of(baseKey, used?.Hash ?? "");

    private static bool HasHistory(SolveRecord record, HistoryLevel level) =>
        level switch
        {
            HistoryLevel.Objective => record.Info.RecordsObjective,
            HistoryLevel.Scores => record.History.Count > 0 || record.Info.Iterations is null,
            _ => true,
        };

    private MethodAdapter AdapterOf(Cell cell) =>
        cell.Method.Adapter.DependsOnInputName
            ? cell.Method.Adapter.ForInput(InputId.Of(cell.Input.Case, Inputs.InfoOf(cell.Input)))
            : cell.Method.Adapter;

    private IReadOnlyList<string> DataFilesOf(Cell cell) => AdapterOf(cell).DataFiles(cell.Arguments());

    private string CallHash(Cell cell) =>
        Hashes.Of(Inputs.InfoOf(cell.Input).Key, AdapterOf(cell).CodeHash, ParameterValue.HashOf(cell.Arguments()));

    /// <summary>Hash of the input, the code, the arguments and the data files: the key but for dependencies.</summary>
    private string BaseKey(Cell cell, IReadOnlyList<string> dataFiles) =>
        Hashes.Of([CallHash(cell), .. dataFiles.Select(files.HashOf)]);

    /// <summary>Key for this run only, used when a data file changed during the solve.</summary>
    private string TransientKey(Cell cell) => Hashes.Of(CallHash(cell), cell.Method.Adapter.Folder, run);

    /// <summary>The records under each key that the cell may have, including outdated ones.</summary>
    private IEnumerable<StoredSolve> StoredSolves(Cell cell, string baseKey)
    {
        foreach (Dependencies? used in Tracker.Candidates(cell.Method.Adapter.Function))
        {
            string key = KeyOf(baseKey, used);
            if (store.FindSolve(key) is { } record)
                yield return new(key, record, used);
        }

        if (cell.Method.Adapter.BuiltIn is null && store.FindSolve(TransientKey(cell)) is { } transient)
            yield return new(TransientKey(cell), transient, Used: null);
    }

    /// <summary>A user's method records all its history, so only a built-in one is solved again for more.</summary>
    private StoredSolve? FindSolve(Cell cell, string baseKey) =>
        StoredSolves(cell, baseKey)
            .Where(solve => !Marks.IsOutdated(cell, solve.Record.Info))
            .FirstOrDefault(solve => cell.Method.Adapter.BuiltIn is null || HasHistory(solve.Record, cell.History));

    /// <summary>Null if the record lacks one of the cell's scores.</summary>
    private CellResult? ResultOf(Cell cell, StoredSolve solve, IReadOnlyList<string> dataFiles)
    {
        if (NeedsRescaling(solve.Record))
            return null;
        if (scores.Find(solve.Record, cell.Metrics, cell.Input) is not var (found, used))
            return null;
        return new(solve.Key, cell.Parameters, solve.Record.Info, found, Inputs.InfoOf(cell.Input))
        {
            Dependencies = solve.Used is null ? used : [solve.Used, .. used],
            DataFiles = [.. dataFiles.Select(path => new HashedFile(path, files.HashOf(path)))],
        };
    }

    private StoredSolve Save(StoredSolve solve, SolveRecord record)
    {
        store.Save(solve.Key, record);
        return solve with { Record = record };
    }

    private StoredSolve Rescale(Cell cell, StoredSolve solve) =>
        NeedsRescaling(solve.Record)
            ? Save(solve, ResultReader.Rescale(solve.Record, Inputs.Observe(cell.Input).Observed))
            : solve;

    private StoredSolve Score(Cell cell, StoredSolve solve, Image restored, CancellationToken cancellation)
    {
        SolveRecord scored = scores.Complete(solve.Record, cell.Metrics, cell.Input, restored, cancellation);
        return ReferenceEquals(scored, solve.Record) ? solve : Save(solve, scored);
    }

    private (StoredSolve Solve, Image Restored) Solve(
        Cell cell,
        IReadOnlyList<string> dataFiles,
        SolveLock solveLock,
        CancellationToken cancellation
    )
    {
        MethodAdapter adapter = AdapterOf(cell);
        Func<string?> changedCode = files.Watch(adapter.CodeFiles);
        Func<string?> changedData = files.Watch(dataFiles);
        Observation observation = Inputs.Observe(cell.Input);
        var log = new SolveLog(observation.Reference);

        // A built-in method's trial skips the history unless a figure needs it, since it can be solved again.
        bool keepsHistory = cell.History != HistoryLevel.None || !cell.IsTrial || adapter.BuiltIn is null;
        Problem problem = observation.ToProblem(threads: 1, cancellation).With(
            keepsHistory ? log.Observe : null,
            cell.History == HistoryLevel.Objective ? log.ObserveObjective : null,
            cancellation
        );
        try
        {
            Restoration restoration = adapter.Restore(problem, cell.Arguments(), log);
            if (changedCode() is { } script)
                throw CallFailedException.FileChanged(script);

            Dependencies? used = Tracker.Record(adapter.Function, log.Usage);
            string key = KeyOf(BaseKey(cell, dataFiles), used);
            if ((changedData() ?? used?.ChangedFile) is { } file)
            {
                // The program may have written the file itself, so this is no failure, but no later run may reuse it.
                key = TransientKey(cell);
                log.Notices.Insert(0, $"{Path.GetFileName(file)} changed during the run, so this result is not kept.");
            }

            return (new(key, RecordOf(cell, restoration, log), used), restoration.Image);
        }
        catch (CallFailedException error)
        {
            solveLock.Failure = error;
            throw;
        }
    }

    private SolveRecord RecordOf(Cell cell, Restoration restoration, SolveLog log)
    {
        var info = new SolveInfo(Release.Current, Machine.Current, run)
        {
            Iterations = restoration.Iterations > 0 ? restoration.Iterations : null,
            Seconds = log.Seconds,
            ReachedLimit = restoration.ReachedLimit,
            RecordsObjective = cell.History == HistoryLevel.Objective,
            Log = log.Output,
            Notice = string.Join(' ', log.Notices),
            Label = cell.Method.Label,
            Generation = Marks.Generation,
            UsedMask = log.UsedMask,
        };

        // A user's method is never run again for a new metric, so its pixels are stored exactly.
        bool isExact = cell.Method.Adapter.BuiltIn is null;
        var pixels = isExact ? PackedImage.Lossless(restoration.Image) : PackedImage.EightBit(restoration.Image);
        Dictionary<string, double> noScores = [];
        string reference = Inputs.InfoOf(cell.Input).KeyWithReference;
        return new(info, pixels, isExact, noScores, log.History, reference) { Scale = log.Scale };
    }

    /// <summary>A lone shard saves no mark, so a later run could find an outdated solve under another key.</summary>
    private void RemoveOutdated(Cell cell, string baseKey)
    {
        if (!Marks.IsRequested(cell))
            return;
        foreach (StoredSolve solve in StoredSolves(cell, baseKey).Where(solve => solve.Record.Info.Run != run))
            store.RemoveSolve(solve.Key);
    }

    /// <summary>A record, its key, and the dependencies in that key.</summary>
    private sealed record StoredSolve(string Key, SolveRecord Record, Dependencies? Used);

    /// <summary>Held while a solve runs. It remembers a failure, so that the run does not repeat the call.</summary>
    private sealed class SolveLock
    {
        public CallFailedException? Failure { get; set; }
    }
}
