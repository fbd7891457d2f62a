using Reproduce.Experiments.Solving;
using Reproduce.Running;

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
    private readonly Option<bool> overwrite = SharedOptions.Overwrite();
    private readonly Option<string> data = SharedOptions.Data();
    private readonly Option<bool> fetch = SharedOptions.Fetch();
    private readonly Option<string[]> set = SharedOptions.SetInDefinition();

    /// <summary>The name of the run. A submitter passes its own on to its shards.</summary>
    private readonly Option<string> runName = new("--run-name")
    {
        Hidden = true,
        DefaultValueFactory = _ => RecomputePolicy.NewRunName(),
    };
    private readonly ClusterOptions cluster = new();

    public RunCommand(CancellationToken cancellation)
        : base("run", "Solve experiments, and write their tables, figures and report. A definition can run programs.")
    {
        Add(paths);
        Array.ForEach<Option>([output, overwrite, data, fetch, set, jobs, recompute, dryRun, json, runName], Add);
        Array.ForEach(cluster.All, Add);
        SetAction(parsed => parsed.GetValue(dryRun) ? DryRun(parsed, cancellation) : Run(parsed, cancellation));
    }

    private int DryRun(ParseResult parsed, CancellationToken cancellation)
    {
        DryRun plan = StatusDisplay.Show(Read(parsed), options => Engine.DryRun(options, cancellation));
        string lines = string.Concat(plan.Lines.Select(line => line + Environment.NewLine));
        (parsed.GetValue(json) ? Console.Error : Console.Out).Write(lines);
        string unknown = plan.Unknown == 0 ? "" : $", and {plan.Unknown} that only a real run can look up";
        string counts = $"{plan.Missing - plan.Unknown} cells to compute, {plan.Cached} cached{unknown}";
        if (parsed.GetValue(json))
        {
            Output.Json(
                ("computed", 0),
                ("cached", plan.Cached),
                ("failed", 0),
                ("missing", plan.Missing),
                ("unknown", plan.Unknown)
            );
        }
        else
        {
            Console.WriteLine($"{counts}. Nothing was run.");
        }

        return ExitCodes.Success;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        RunOptions chosen = Read(parsed);
        bool isFetchUndecided = parsed.GetResult(fetch) is null or { Implicit: true };
        if (isFetchUndecided && !parsed.GetValue(json) && !chosen.IsShard && DownloadQuestion.CanBeAsked)
            chosen = chosen with { ConfirmDownload = DownloadQuestion.Ask };

        RunResult result = StatusDisplay.Show(chosen, options => Engine.Run(options, cancellation));
        if (result.Report is not null && !parsed.GetValue(json))
            Summary.Print(result.Report);
        int failed = result.Failures.Count;
        Summary.PrintFailures(result.Failures.Take(FailuresShown));
        if (failed > FailuresShown)
            Console.Error.WriteLine($"failed: {failed - FailuresShown} more; see the note column of runs.csv.");
        Summary.PrintFailures(result.OutputFailures);

        (string, object?) unwritten = ("failed_outputs", result.OutputFailures.Count);
        if (parsed.GetValue(json))
            Output.Json(("computed", result.Computed), ("cached", result.Cached), ("failed", failed), unwritten);
        else
            Console.WriteLine($"{result.Computed} computed, {result.Cached} cached, {failed} failed. {Next(result)}");
        return failed + result.OutputFailures.Count > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }

    private static string Next(RunResult result)
    {
        if (result.Report is null)
            return "When every shard has finished, run the same command without --shard for the report.";
        bool isSynthetic = result.Rows.Any(row => row["source"] == "synthetic");
        string scenes = isSynthetic ? "On synthetic scenes; add --fetch for the real frames. " : "";
        return $"{scenes}Report: {result.ReportPath}";
    }

    private RunOptions Read(ParseResult parsed)
    {
        var options = new RunOptions(parsed.GetRequiredValue(paths))
        {
            Output = parsed.GetRequiredValue(output),
            Data = parsed.GetValue(data),
            Fetch = parsed.GetValue(fetch),
            Overwrite = parsed.GetValue(overwrite),
            Set = parsed.GetValue(set) ?? [],
            Jobs = parsed.GetValue(jobs),
            Recompute = parsed.GetValue(recompute) ?? [],
            RunName = parsed.GetRequiredValue(runName),
        };
        return cluster.Apply(parsed, options, ShardArguments(options));
    }

    /// <summary>The arguments that make a shard plan the same cells. Downloads are finished before it starts.</summary>
    private string[] ShardArguments(RunOptions options) =>
    [
        Name,
        .. options.Definitions,
        $"{output.Name}={options.Output}",
        $"{jobs.Name}={options.Jobs ?? 1}",
        $"{runName.Name}={options.RunName}",
        .. options.Data is null ? [] : (string[])[$"{data.Name}={options.Data}"],
        .. options.Set.SelectMany(change => (string[])[set.Name, change]),
        .. options.Recompute.Select(label => $"{recompute.Name}={label}"),
    ];
}
