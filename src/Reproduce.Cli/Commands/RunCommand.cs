using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Restorers;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Store;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Reporting;

namespace Reproduce.Cli.Commands;

internal sealed class RunCommand : Command
{
    private const int FailuresShown = 50;

    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "YAML definitions or folders of them. Built-in ones, such as experiments/paper, work anywhere.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> output = SharedOptions.Out();
    private readonly Option<bool> json = SharedOptions.Json();
    private readonly Option<int?> jobs = SharedOptions.Count(
        "--jobs",
        "Cells to solve at once. The default is one per core, or one per Slurm shard."
    );
    private readonly Option<string[]> recompute = new("--recompute")
    {
        Description = "Solve this method's cells again, after a change that no file shows, such as a new package.",
        HelpName = "LABEL",
    };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "List the cells and the programs that would run, and stop.",
    };

    /// <summary>Names the run. A submitter passes its own on to its shards.</summary>
    private readonly Option<string> runName = new("--run-name")
    {
        Hidden = true,
        DefaultValueFactory = _ => Freshness.NewRunName(),
    };
    private readonly ClusterOptions cluster = new();
    private readonly Notices notices = new();
    private readonly DefinitionOptions definitions;
    private readonly CancellationToken cancellation;

    public RunCommand(CancellationToken cancellation)
        : base("run", "Solve experiments, and write their tables, figures and report. A definition can run programs.")
    {
        this.cancellation = cancellation;
        definitions = new(notices.Tell, cancellation);
        Add(paths);
        Array.ForEach([output, .. definitions.All, jobs, recompute, dryRun, json, runName, .. cluster.All], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        cluster.Check(parsed);
        using var userCode = new UserCode { LoadsAssemblies = !parsed.GetValue(dryRun) };
        definitions.MayAsk = !parsed.GetValue(dryRun) && !parsed.GetValue(json) && !cluster.IsShard(parsed);
        List<Experiment> experiments = definitions.Plan(parsed, parsed.GetRequiredValue(paths), userCode);
        var schedule = new Schedule(experiments);
        var freshness = new Freshness(parsed.GetRequiredValue(runName), LabelsToRecompute(parsed, experiments));
        (List<Cell> share, ShardFiles? shard) = cluster.Share(parsed, schedule.Cells);

        var store = new SolveStore(parsed.GetRequiredValue(output), notices.Tell);
        var runner = new Runner(share, store, userCode.Files, freshness);
        runner.LookUp(parsed.GetValue(jobs) ?? Environment.ProcessorCount, cancellation);
        if (parsed.GetValue(dryRun))
            return DryRun.Print(experiments, share, runner, parsed.GetValue(json));

        // Shards of other schedulers start one after another, and each one's mark would outdate the others' work.
        if (!cluster.IsShard(parsed))
            freshness.Mark(experiments.SelectMany(experiment => experiment.Definition.Methods), store);
        string folder = parsed.GetRequiredValue(output);
        var writer = new RunWriter(folder, runner, definitions.Data(parsed), notices, cancellation);
        Compute(parsed, runner, schedule, freshness.Run, (cell, outcome, finished) =>
        {
            shard?.Report(cell, outcome);
            if (finished.Count > 0 && schedule.Unfinished.Any() && !cluster.IsShard(parsed))
                writer.WriteEarly(finished, schedule.Unfinished);
        });
        string next = cluster.IsShard(parsed)
            ? "When every shard has finished, run the same command without --shard for the report."
            : Write(experiments, writer, parsed.GetValue(json));
        return Conclude(runner, next, parsed.GetValue(json));
    }

    /// <summary>A word that is a label means that label alone. Otherwise it is a method's name.</summary>
    private HashSet<string> LabelsToRecompute(ParseResult parsed, List<Experiment> experiments)
    {
        List<MethodEntry> entries = [.. experiments.SelectMany(experiment => experiment.Definition.Methods)];
        HashSet<string> labels = [];
        foreach (string word in parsed.GetValue(recompute) ?? [])
        {
            List<MethodEntry> meant = entries.FindAll(entry => entry.IsLabelled(word));
            if (meant.Count == 0)
                meant = entries.FindAll(entry => entry.IsCalled(word));
            if (meant.Count == 0)
            {
                string cure = Suggestion.For(word, entries.Select(entry => entry.Label));
                throw new BadInputException($"--recompute {word}: no method is called that. {cure}");
            }

            labels.UnionWith(meant.Select(entry => entry.Label));
        }

        return labels;
    }

    private void Compute(
        ParseResult parsed,
        Runner runner,
        Schedule schedule,
        string name,
        Action<Cell, Outcome, List<Experiment>> report
    )
    {
        List<Cell> missing = runner.Missing;
        Console.Error.WriteLine($"{missing.Count} cells to compute, {runner.Cached} cached.");
        IExecutor executor = cluster.Slurm(parsed, WorkerArguments(parsed, name), parsed.GetValue(jobs)) is { } request
            ? new SlurmExecutor(parsed.GetRequiredValue(output), request, notices.Tell)
            : new LocalExecutor(parsed.GetValue(jobs) ?? Environment.ProcessorCount);

        schedule.Begin(missing);
        var tally = new Tally("cells", missing.Count, missing.Sum(cell => cell.Cost))
        {
            Stage = () => schedule.Unfinished.FirstOrDefault(""),
        };
        ProgressDisplay.Show(tally, advance =>
        {
            void Done(Cell cell, Outcome outcome)
            {
                List<Experiment> finished = schedule.Finish(cell);
                advance(cell.Cost);
                report(cell, outcome, finished);
            }

            runner.Compute(executor, Done, cancellation);
        });
    }

    private static string Write(List<Experiment> experiments, RunWriter writer, bool asJson)
    {
        Report report = writer.WriteAll(experiments);
        if (!asJson)
            Summary.Print(report);

        IEnumerable<Subject> images = experiments.SelectMany(experiment => experiment.Images);
        bool hasScenes = images.Any(image => image.Source == ImageSource.Synthetic);
        string scenes = hasScenes ? "On synthetic scenes; add --fetch for the real frames. " : "";
        return $"{scenes}Report: {writer.Page}";
    }

    private static int Conclude(Runner runner, string next, bool asJson)
    {
        List<Cell> failures = runner.Failures;
        foreach (Cell failure in failures.Take(FailuresShown))
            Console.Error.WriteLine($"failed: {failure}: {runner.OutcomeOf(failure).Error}");
        if (failures.Count > FailuresShown)
            Console.Error.WriteLine($"failed: {failures.Count - FailuresShown} more; see the note column of runs.csv.");

        if (asJson)
            Output.Json(("computed", runner.Computed), ("cached", runner.Cached), ("failed", failures.Count));
        else
            Console.WriteLine($"{runner.Computed} computed, {runner.Cached} cached, {failures.Count} failed. {next}");
        return failures.Count > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }

    /// <summary>What makes another process plan the same cells, as part of this run.</summary>
    private string[] WorkerArguments(ParseResult parsed, string name) =>
    [
        Name,
        .. parsed.GetRequiredValue(paths),
        $"{output.Name}={parsed.GetValue(output)}",
        $"{jobs.Name}={parsed.GetValue(jobs) ?? 1}",
        $"{runName.Name}={name}",
        .. definitions.Arguments(parsed),
        .. (parsed.GetValue(recompute) ?? []).Select(label => $"{recompute.Name}={label}"),
    ];
}
