using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Legacy;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Storage;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Writing;

/// <summary>Several experiments, with their combined verdicts and agreement with published numbers.</summary>
internal sealed class Report(IReadOnlyList<ExperimentReport> experiments)
{
    public const string IndexName = "index.html";
    private const string Remedy = ReportManifest.Remedy;

    public IReadOnlyList<ExperimentReport> Experiments { get; } = experiments;

    public IReadOnlyList<JudgedClaim> Claims { get; } = [.. experiments.SelectMany(each => each.Claims)];

    /// <summary>Null when no published numbers apply.</summary>
    public Agreement? Agreement { get; } = Agreement.Of([.. experiments.SelectMany(each => each.Comparisons)]);

    public ResultTable? AgreementTable => field ??= Tables.AgreementTable.Build(Agreement);

    /// <summary>A message for each output that could not be written.</summary>
    public IReadOnlyList<string> Failures { get; init; } = [];

    /// <summary>
    /// Writes tables, figures, verdicts and the page from result folders alone. The caller holds the folders' locks.
    /// </summary>
    /// <returns>The requested experiments. The page also shows the destination's other experiments.</returns>
    public static Report Write(ReportRequest request, CancellationToken cancellation) =>
        new ReportWriter(request).Write(cancellation);

    /// <summary>A message for each top-level file of a result folder that is edited or missing.</summary>
    public static List<string> Differences(string root)
    {
        if (ReportManifest.TryRead(root) is { } manifest)
            return [.. AgainstManifest(root, manifest)];
        string path = Path.Combine(root, ReportManifest.FileName);
        if (File.Exists(path))
            return [$"{path}: it is damaged. {Remedy}"];
        try
        {
            ExperimentReport Open(string name) => ExperimentReport.Open(Path.Combine(root, name), _ => { });
            List<ExperimentReport> reports = ReportManifest.Empty.ExperimentsIn(root).ConvertAll(Open);
            if (reports.Exists(report => report.Experiment.Provenance.Reported is not null))
                return [$"{path}: it is missing. {Remedy}"];
            return
            [
                .. FirstReleaseCheck.Verdicts(root, reports.ConvertAll(report => report.Claims)),
                .. FirstReleaseCheck.Comparisons(root, reports.ConvertAll(report => report.Comparisons)),
            ];
        }
        catch (BadInputException error)
        {
            return [$"{root}: its verdicts and comparison cannot be checked: {error.Message}"];
        }
    }

    private static IEnumerable<string> AgainstManifest(string root, ReportManifest manifest)
    {
        var files = new RecordedFiles(root, manifest.Outputs);
        string StateOf(string file) => files.Exists(file) ? "was edited" : "is missing";
        foreach (string file in manifest.Outputs.Keys.Where(file => !files.IsIntact(file)))
            yield return $"{Path.Combine(root, file)}: it {StateOf(file)}. {Remedy}";
        foreach (string name in manifest.Experiments.Except(manifest.ExperimentsIn(root)))
            yield return $"{Path.Combine(root, name, Provenance.FileName)}: it is missing, but the report has it.";
    }
}
