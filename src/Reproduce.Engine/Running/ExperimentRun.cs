using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Clusters;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Ownership;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Solving;
using Reproduce.Experiments.Store;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Writing;

namespace Reproduce.Running;

/// <summary>One run: plans the cells, looks them up in the store, solves the rest, and writes the results.</summary>
internal sealed class ExperimentRun
{
    private readonly RunOptions options;
    private readonly Operation operation;
    private readonly int jobs;
    private readonly List<Experiment> experiments;
    private readonly Dictionary<string, OutputSpec> outputs;
    private readonly Schedule schedule;
    private readonly ShardChannel? channel;
    private readonly List<Cell> share;
    private readonly Runner runner;

    /// <summary>Plans and looks up. It writes nothing.</summary>
    private ExperimentRun(RunOptions options, Operation operation, UserCode userCode)
    {
        if (options.Definitions.Count == 0)
            throw new BadInputException("Name at least one definition, such as experiments/paper.");
        this.options = options;
        this.operation = operation;
        jobs = Operation.ThreadCount(options.Jobs, nameof(options.Jobs));
        var loader = new DefinitionLoader(options, options.Set, operation)
        {
            ConfirmDownload = options.ConfirmDownload,
        };
        experiments = loader.Plan(options.Definitions, userCode);
        outputs = loader.Outputs;
        schedule = new(experiments);
        var policy = new RecomputePolicy(options.RunName ?? RecomputePolicy.NewRunName(), LabelsToRecompute());
        channel = options.CellList is null ? null : new(options.CellList);
        share = ShareOf(schedule.Cells);
        var store = new SolveStore(options.Output, operation.Notify);
        runner = new(share, store, userCode.Files, policy);
        runner.LookUp(jobs, operation.Cancellation);
    }

    private IEnumerable<MethodEntry> Methods => experiments.SelectMany(experiment => experiment.Definition.Methods);

    private string ReportPath => Path.Combine(options.Output, Report.IndexName);

    public static DryRun DryRun(RunOptions options, Operation operation)
    {
        using var userCode = new UserCode { LoadsAssemblies = false };
        var run = new ExperimentRun(options, operation, userCode);
        foreach (string conflict in run.ConflictsOf(run.experiments))
            operation.Notify($"the run would stop: {conflict}");
        return Running.DryRun.Of(run.experiments, run.share, run.runner);
    }

    public static RunResult Run(RunOptions options, Operation operation)
    {
        using var userCode = new UserCode();
        var run = new ExperimentRun(options, operation, userCode);

        // A shard writes only to the store. The run that collects the shards makes this check.
        if (!options.IsShard)
            run.RequireNoConflicts(run.experiments);
        run.Compute();
        return run.Finish();
    }

    /// <summary>A word selects the entry with that label or, if there is none, every entry of that method.</summary>
    private HashSet<string> LabelsToRecompute()
    {
        HashSet<string> labels = [];
        foreach (string word in options.Recompute)
        {
            List<MethodEntry> selected = [.. Methods.Where(entry => entry.IsLabelled(word))];
            if (selected.Count == 0)
                selected = [.. Methods.Where(entry => entry.IsCalled(word))];
            if (selected.Count == 0)
            {
                string cure = Suggestion.For(word, Methods.Select(entry => entry.Label));
                throw new BadInputException($"--recompute {word}: no method is called that. {cure}");
            }

            labels.UnionWith(selected.Select(entry => entry.Label));
        }

        return labels;
    }

    /// <summary>The cells that this process must solve: all of them, unless it is a shard.</summary>
    private List<Cell> ShareOf(List<Cell> cells)
    {
        if (channel is null)
            return options.Shard is var (index, count) ? Shards.Split(cells, count)[index - 1] : cells;
        HashSet<string> keys = [.. channel.Select(cells, cell => cell.Key).Select(cell => cell.Key)];
        return cells.FindAll(cell => keys.Contains(cell.Key));
    }

    /// <summary>A message for each file of the user's, or of another definition, that this would replace.</summary>
    private IEnumerable<string> ConflictsOf(List<Experiment> written)
    {
        FolderWriter root = WriterOf("");
        return written.SelectMany(experiment => ConflictsOf(experiment, root));
    }

    private IEnumerable<string> ConflictsOf(Experiment experiment, FolderWriter root)
    {
        FolderWriter folder = WriterOf(experiment.Definition.Name);
        OutputSpec spec = outputs[experiment.Definition.Document.Path];
        var files = ReportFiles.Conflicts(root, folder, spec, experiment.Planned(), isShareable: false);
        if (options.Overwrite)
            return files;
        IEnumerable<string> keys = experiment.Cells.Where(runner.Has).Select(cell => runner.ResultOf(cell).Key);
        return files.Concat(DefinitionIdentity.Of(experiment).Conflicts(folder.Folder, keys, operation.Notify));
    }

    private void RequireNoConflicts(List<Experiment> written) => FolderWriter.ThrowIfAny(ConflictsOf(written));

    private FolderWriter WriterOf(string name) =>
        new(Path.Combine(options.Output, name), options.Overwrite, operation.Notify);

    private RowSet WriteRows(Experiment experiment) =>
        ExperimentFolder.Write(WriterOf(experiment.Definition.Name), experiment, runner.ResultOf);

    private void Compute()
    {
        // Shards of other schedulers start one after another, and each one's mark would outdate the others' work.
        if (!options.IsShard)
            runner.SaveRecomputeMarks();

        foreach (Cell cell in channel is null ? [] : share.Where(runner.Has))
            channel!.Report(ReportOf(cell));

        List<Cell> missing = runner.Missing;
        operation.Status($"{missing.Count} cells to compute, {runner.Cached} cached.");
        schedule.Begin(missing);
        string Stage() => schedule.Unfinished.FirstOrDefault("");
        Action<double> advance = operation.StartProgress("cells", missing.Count, missing.Sum(cell => cell.Cost), Stage);
        void Done(Cell cell)
        {
            List<Experiment> finished = schedule.Finish(cell);
            advance(cell.Cost);
            channel?.Report(ReportOf(cell));
            if (finished.Count > 0 && schedule.Unfinished.Any() && !options.IsShard)
                WriteInterimReport(finished);
        }

        IExecutor executor = options.Slurm is { } request
            ? new SlurmExecutor(options.Output, request, operation.Notify)
            : new LocalExecutor(jobs, operation.Notify);
        runner.Compute(executor, Done, operation.Cancellation);
    }

    private CellReport ReportOf(Cell cell)
    {
        CellResult result = runner.ResultOf(cell);
        return new(cell.Key, result.Error, result.Error is null ? "" : result.Info.Log)
        {
            Dependencies = CellResult
                .DependenciesOf([result])
                .GroupBy(state => state.List.Id, state => state.Hash)
                .ToDictionary(list => list.Key, list => list.ToArray()),
        };
    }

    /// <summary>Writes the tables and the page while other experiments are being solved. Figures come last.</summary>
    private void WriteInterimReport(List<Experiment> finished)
    {
        using IDisposable? locked = operation.Lock(options.Output);
        RequireNoConflicts(finished);
        finished.ForEach(experiment => WriteRows(experiment));
        ReportRequest request = RequestFor(finished) with { Unfinished = [.. schedule.Unfinished] };
        Report.Write(request, operation.Cancellation);
        operation.Status($"Finished {string.Join(", ", request.Names!)}. The tables so far are in {ReportPath}");
    }

    /// <summary>Writes each experiment's records, and then makes the report from those files alone.</summary>
    private RunResult Finish()
    {
        List<Experiment> written = options.IsShard ? [] : experiments;
        List<Cell> cells = [.. written.SelectMany(experiment => experiment.Cells)];

        // Python is asked while the rows are written. A cluster's nodes may have other packages than its submitter.
        Task<List<string>> packages = Task.Run(() =>
            RunNotices.AboutPackages(options.Slurm is null ? cells : [], runner, operation.Cancellation).ToList()
        );
        using IDisposable? locked = options.IsShard ? null : operation.Lock(options.Output);

        // The folder may have changed while the cells were being solved.
        if (!options.IsShard)
            RequireNoConflicts(written);
        List<RunRow> rows = [];
        foreach (Experiment experiment in written)
        {
            RowSet set = WriteRows(experiment);
            OrderedDictionary<string, Func<Row, string>> columns =
                new(RunsFile.AllColumns(set).Select(column => KeyValuePair.Create(column.Name, column.Text)));
            rows.AddRange(set.Rows.Select(row => new RunRow(experiment.Definition.Name, row, columns)));
        }

        foreach (string notice in RunNotices.Of(cells, runner).Concat(packages.GetAwaiter().GetResult()))
            operation.Notify(notice);
        return new()
        {
            Report = options.IsShard ? null : Report.Write(RequestFor(experiments), operation.Cancellation),
            Computed = runner.Computed,
            Cached = runner.Cached,
            Failures = runner.Failures.ConvertAll(cell => $"{cell}: {runner.ResultOf(cell).Error}"),
            Rows = rows,
            ReportPath = ReportPath,
            Notices = operation.Notices,
        };
    }

    private ReportRequest RequestFor(List<Experiment> reported)
    {
        var data = new DataFolders(options.Data);
        ResultImages ImagesOf(RecordedExperiment recorded) =>
            new(recorded, data, allowsDownloads: false, operation.Notify, operation.Cancellation) { KeepsViews = true };
        List<string> names = reported.ConvertAll(experiment => experiment.Definition.Name);
        return new(options.Output, options.Output, names, ImagesOf, operation.Notify, operation.Notices)
        {
            Overwrite = options.Overwrite,
        };
    }
}
