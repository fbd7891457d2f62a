using Reproduce.Experiments.Results;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Writing;
using Reproduce.Running;

namespace Reproduce.Cli.Commands;

internal sealed class ReportCommand : Command
{
    private readonly Argument<string> folder = new("DIR")
    {
        Description = "A folder that 'run' wrote, in any release, or one experiment's folder in it.",
    };

    private readonly Option<string> output = new("--out")
    {
        Description = "Write a copy of the results with their report here, and leave DIR as it is.",
        HelpName = "DIR",
    };

    private readonly Option<bool> shareable = new("--shareable")
    {
        Description = "Write only numbers and plots: no picture of any image, no SVG or PDF, and no page.",
    };

    private readonly Option<bool> overwrite = SharedOptions.Overwrite();
    private readonly Option<string> data = SharedOptions.Data();
    private readonly Option<bool> fetch = SharedOptions.Fetch();
    private readonly Option<bool> json = SharedOptions.Json();

    public ReportCommand(CancellationToken cancellation)
        : base("report", "Write the tables, figures and page of stored results again. It solves and runs nothing.")
    {
        Add(folder);
        Array.ForEach<Option>([output, overwrite, data, fetch, shareable, json], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        ReportOptions chosen = new(parsed.GetRequiredValue(folder), parsed.GetValue(output), parsed.GetValue(shareable))
        {
            Data = parsed.GetValue(data),
            Fetch = parsed.GetValue(fetch),
            Overwrite = parsed.GetValue(overwrite),
            OnWritten = parsed.GetValue(json) ? null : Print,
        };
        List<Report> reports = StatusDisplay.Show(chosen, options => Engine.Report(options, cancellation));
        List<string> failures = [.. reports.SelectMany(report => report.Failures)];
        Summary.PrintFailures(failures);
        if (parsed.GetValue(json))
        {
            List<ExperimentReport> experiments = [.. reports.SelectMany(report => report.Experiments)];
            List<Row> rows = [.. experiments.SelectMany(experiment => experiment.Results.Rows)];
            int failed = rows.Count(row => row.IsFailed);
            (string, object?) unwritten = ("failed_outputs", failures.Count);
            Output.Json(("experiments", experiments.Count), ("rows", rows.Count), ("failed", failed), unwritten);
        }

        return failures.Count > 0 ? ExitCodes.Failed : ExitCodes.Success;
    }

    private static void Print(Report report, string path)
    {
        Summary.Print(report);
        Console.WriteLine($"Report: {path}");
    }
}
