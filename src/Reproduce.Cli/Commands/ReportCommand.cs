using System.CommandLine;
using Reproduce.Cli.Terminal;
using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Running;
using Reproduce.Reporting;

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

    private readonly Option<string> data = SharedOptions.Data();
    private readonly Option<bool> fetch = SharedOptions.Fetch();
    private readonly Option<bool> json = SharedOptions.Json();
    private readonly Notices notices = new();

    public ReportCommand(CancellationToken cancellation)
        : base("report", "Write the tables, figures and page of stored results again. It solves and runs nothing.")
    {
        Add(folder);
        Array.ForEach<Option>([output, data, fetch, shareable, json], Add);
        SetAction(parsed => Run(parsed, cancellation));
    }

    private static string Parent(string experiment) =>
        Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(experiment)))!;

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        List<Chapter> chapters = [];
        foreach (ReportRequest request in Requests(parsed, cancellation))
        {
            var report = Report.Write(request, cancellation);
            chapters.AddRange(report.Chapters);
            if (parsed.GetValue(json))
                continue;
            Summary.Print(report);
            string page = request.IsShareable ? "" : Report.IndexName;
            Console.WriteLine($"Report: {Path.Combine(request.Destination, page)}");
        }

        List<Row> rows = [.. chapters.SelectMany(chapter => chapter.Results.Rows)];
        int failed = rows.Count(row => row.IsFailed);
        if (parsed.GetValue(json))
            Output.Json(("experiments", chapters.Count), ("rows", rows.Count), ("failed", failed));
        return ExitCodes.Success;
    }

    /// <summary>One for each folder that has experiments. One inside another is a report of its own.</summary>
    private IEnumerable<ReportRequest> Requests(ParseResult parsed, CancellationToken cancellation)
    {
        var folders = new DataFolders(parsed.GetValue(data));
        IResultImages Images(RecordedExperiment experiment) =>
            new ResultImages(experiment, folders, parsed.GetValue(fetch), notices.Tell, cancellation);

        string named = parsed.GetRequiredValue(folder);
        List<string> experiments = RecordedExperiment.FoldersUnder(named);
        bool isOneExperiment = experiments.Contains(named);
        string top = isOneExperiment ? Path.GetRelativePath(".", Parent(named)) : named;
        foreach (IGrouping<string, string> root in experiments.GroupBy(Parent))
        {
            string relative = Path.GetRelativePath(top, root.Key);
            string Under(string start) => relative == "." ? start : Path.Combine(start, relative);
            string[]? names = isOneExperiment ? [.. root.Select(each => new DirectoryInfo(each).Name)] : null;
            yield return new(Under(top), Under(parsed.GetValue(output) ?? top), names, Images, notices.Tell, [])
            {
                IsRebuild = true,
                IsShareable = parsed.GetValue(shareable),
            };
        }
    }
}
