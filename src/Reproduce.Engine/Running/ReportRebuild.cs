using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Imaging.IO;
using Reproduce.Reporting.Writing;

namespace Reproduce.Running;

/// <param name="Folder">A folder that a run wrote, or one experiment's folder in it.</param>
/// <param name="Output">Where to write a copy of the results with their report. Null writes in place.</param>
/// <param name="IsShareable">Write only numbers and plots, and no picture of any image.</param>
internal sealed record ReportOptions(string Folder, string? Output, bool IsShareable) : DatasetOptions
{
    /// <inheritdoc cref="RunOptions.Overwrite"/>
    public bool Overwrite { get; init; }

    /// <summary>Receives each report when it is written, with the path to open.</summary>
    public Action<Report, string>? OnWritten { get; init; }
}

/// <summary>Writes the tables, figures and page of stored results again, without solving anything.</summary>
internal static class ReportRebuild
{
    /// <summary>One report for each folder that directly contains experiments.</summary>
    public static List<Report> Run(ReportOptions options, Operation operation)
    {
        var data = new DataFolders(options.Data);
        ResultImages ImagesOf(RecordedExperiment experiment) =>
            new(experiment, data, options.Fetch, operation.Notify, operation.Cancellation);

        List<string> experiments = RecordedExperiment.FoldersUnder(options.Folder);
        bool isOneExperiment = experiments.Contains(options.Folder);
        string top = isOneExperiment ? Path.GetRelativePath(".", Parent(options.Folder)) : options.Folder;
        List<Report> reports = [];
        foreach (IGrouping<string, string> root in experiments.GroupBy(Parent))
        {
            string relative = Path.GetRelativePath(top, root.Key);
            string Under(string start) => relative == "." ? start : Path.Combine(start, relative);
            string[]? names = isOneExperiment ? [.. root.Select(each => new DirectoryInfo(each).Name)] : null;
            string destination = Under(options.Output ?? top);
            var request = new ReportRequest(Under(top), destination, names, ImagesOf, operation.Notify, [])
            {
                IsRebuild = true,
                IsShareable = options.IsShareable,
                Overwrite = options.Overwrite,
            };

            // Locks are taken in a fixed order, so that two copies in opposite directions cannot wait for each other.
            string[] folders = [Paths.Resolved(request.Source), Paths.Resolved(destination)];
            folders = [.. folders.Distinct(Paths.Comparer).Order(Paths.Comparer)];
            using IDisposable? first = operation.Lock(folders[0]);
            using IDisposable? second = folders.Length > 1 ? operation.Lock(folders[1]) : null;
            reports.Add(Report.Write(request, operation.Cancellation));
            string page = options.IsShareable ? "" : Report.IndexName;
            options.OnWritten?.Invoke(reports[^1], Path.Combine(destination, page));
        }

        return reports;
    }

    private static string Parent(string experiment) =>
        Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(experiment)))!;
}
