using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Store;
using Reproduce.Experiments.Yaml;
using Reproduce.Reporting;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Cli.Commands;

internal sealed class RunCommand : Command
{
    private const int FailuresShown = 50;

    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "YAML definitions or folders of them. Built-in ones, such as experiments/paper, work from anywhere.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> output = SharedOptions.Out(), data = SharedOptions.Data();
    private readonly Option<bool> fetch = SharedOptions.Fetch(), json = SharedOptions.Json();
    private readonly Option<int?> jobs = SharedOptions.Count(
        "--jobs",
        "Cells to solve at once. The default is one per core, or one per Slurm shard."
    );
    private readonly Option<string[]> set = SharedOptions.Set(
        "Change a key, a parameter or METHOD.PARAMETER, such as noise=[0.3,0.5] or itv.mu=20."
    );
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "List the cells and the programs that would run, and stop." };
    private readonly ClusterOptions cluster = new();
    private readonly Notices notices = new();

    public RunCommand(CancellationToken cancellation)
        : base("run", "Solve the cells of experiments, and write their tables, figures and report. A definition can run programs.")
    {
        Add(paths);
        Array.ForEach([output, data, fetch, jobs, set, dryRun, json, .. cluster.All], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        cluster.Check(parsed);
        List<Experiment> experiments = Plan(parsed, cancellation);
        string folder = parsed.GetRequiredValue(output);
        var store = new CellStore(folder, notices.Tell);
        (IEnumerable<Cell> share, ShardFiles? shard) = cluster.Share(parsed, experiments.SelectMany(experiment => experiment.Cells));
        var runner = new Runner(share, store);
        if (parsed.GetValue(dryRun))
            return DryRun.Print(experiments, share, runner, parsed.GetValue(json));

        Console.Error.WriteLine($"{runner.Missing.Count} cells to compute, {runner.Cached} cached.");
        IExecutor executor = cluster.Slurm(parsed, WorkerArguments(parsed), parsed.GetValue(jobs)) is { } request
            ? new SlurmExecutor(folder, store, request, notices.Tell)
            : new LocalExecutor(store, parsed.GetValue(jobs) ?? Environment.ProcessorCount);
        ProgressDisplay.Show("cells", runner.Missing.Count, runner.Missing.Sum(cell => cell.Cost), advance => runner.Compute(
                executor,
                row =>
                {
                    shard?.Report(row);
                    advance(row.Cell.Cost);
                },
                cancellation
            ));

        string next = cluster.IsShard(parsed)
            ? "When every shard has finished, run the same command without --shard for the report."
            : Write(parsed, experiments, runner, store, cancellation);
        foreach (Row failure in runner.Failures.Take(FailuresShown))
            Console.Error.WriteLine($"failed: {failure.Cell}: {failure.Outcome.Error}");
        if (runner.Failures.Count > FailuresShown)
            Console.Error.WriteLine($"failed: {runner.Failures.Count - FailuresShown} more cells; see the note column of runs.csv.");
        if (parsed.GetValue(json))
            Output.Json(("computed", runner.Computed), ("cached", runner.Cached), ("failed", runner.Failures.Count));
        else
            Console.WriteLine($"{runner.Computed} computed, {runner.Cached} cached, {runner.Failures.Count} failed. {next}");
        return runner.Failures.Count > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }

    private List<Experiment> Plan(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new Problems();
        var library = new ImageLibrary(new(parsed.GetValue(data)), problems, notices.Tell)
        {
            Fetches = parsed.GetValue(fetch),
            Cancellation = cancellation,
        };
        List<Experiment> experiments = new Planner(library, problems, notices.Tell) { LoadsAssemblies = !parsed.GetValue(dryRun) }.Plan(
            parsed.GetRequiredValue(paths),
            parsed.GetValue(set) ?? []
        );
        string[] drawn =
        [
            .. experiments
                .SelectMany(experiment => experiment.Images)
                .Where(image => image.Source == ImageSource.Synthetic)
                .Select(image => image.Name)
                .Distinct(),
        ];
        if (drawn.Length > 0)
            notices.Tell(
                $"the real frames are not here, so synthetic scenes take the place of {string.Join(", ", drawn)}. Add --fetch to download the real ones."
            );
        return experiments;
    }

    private string Write(ParseResult parsed, List<Experiment> experiments, Runner runner, CellStore store, CancellationToken cancellation)
    {
        List<Results> results = experiments.ConvertAll(experiment => new Results(experiment, runner.RowsOf(experiment), store));
        foreach (Results each in results)
        {
            foreach (string edge in Edges.Of(each))
                notices.Tell($"{each.Definition.Name}: {edge}");
        }

        var report = new Report(parsed.GetRequiredValue(output), results, notices.All, notices.Tell, cancellation);
        if (!parsed.GetValue(json))
            Summary.Print(report);
        string scenes = results.Exists(each => each.Experiment.Images.Any(image => image.Source == ImageSource.Synthetic))
            ? "On synthetic scenes; add --fetch for the real frames. "
            : "";
        return $"{scenes}Report: {Path.Combine(parsed.GetRequiredValue(output), Report.IndexName)}";
    }

    /// <summary>What makes another process plan the same cells.</summary>
    private string[] WorkerArguments(ParseResult parsed) =>
        [
            Name,
            .. parsed.GetRequiredValue(paths),
            $"{output.Name}={parsed.GetValue(output)}",
            $"{jobs.Name}={parsed.GetValue(jobs) ?? 1}",
            .. parsed.GetValue(data) is { } folder ? [$"{data.Name}={folder}"] : (string[])[],
            .. (parsed.GetValue(set) ?? []).SelectMany(option => (string[])[set.Name, option]),
        ];
}
