using Reproduce.Experiments.Ownership;
using Reproduce.Imaging.IO;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Storage;
using Reproduce.Reporting.Tables;
using Reproduce.Reporting.Tables.Formats;

namespace Reproduce.Reporting.Writing;

/// <summary>Writes a result folder's report. All tables are on disk before the first figure is drawn.</summary>
internal sealed class ReportWriter
{
    private readonly ReportRequest request;
    private readonly List<string> notices = [];
    private readonly OutputFailures failures = new();
    private Dictionary<ExperimentReport, ExperimentWriter> writers = [];

    public ReportWriter(ReportRequest request) => this.request = request with { Notify = notices.Add + request.Notify };

    public Report Write(CancellationToken cancellation)
    {
        ReportManifest source = ReportManifest.TryRead(request.Source) ?? ReportManifest.Empty;
        ReportManifest earlier = ReportManifest.TryRead(request.Destination) ?? ReportManifest.Empty;
        IReadOnlyList<string> names = request.Names ?? source.ExperimentsIn(request.Source);
        ExperimentReport Open(string name) => ExperimentReport.Open(Path.Combine(request.Source, name), request.Notify);
        List<ExperimentReport> requested = [];
        foreach (string name in names)
            failures.Guard($"the report of {name}", () => requested.Add(Open(name)));
        var combined = new Report(MergeWithExisting(requested, names, earlier));

        var root = new OutputFolder(request.WriterOf(), new(request.Source, source.Outputs), failures.Messages.Add);
        writers = requested.ToDictionary(each => each, each => new ExperimentWriter(each, request, failures));
        FolderWriter.ThrowIfAny(writers.Values.SelectMany(writer => writer.Conflicts(root.Writer)));
        foreach (ExperimentWriter writer in writers.Values)
            writer.WriteNumbers();
        failures.Guard(AgreementTable.Name, () => WriteAgreement(root, combined));
        failures.Guard(VerdictTable.Name, () => WriteVerdicts(root, combined));

        IEnumerable<Row> rows = combined.Experiments.SelectMany(experiment => experiment.Results.Rows);
        var styles = new SeriesStyles(rows.Select(row => row.Method.Label));
        var figures = new FigureWriter(request, source.Figures, failures);
        foreach ((ExperimentReport experiment, ExperimentWriter writer) in writers)
        {
            if (request.Unfinished.Count == 0)
            {
                void Draw() => writer.WriteFigures(figures, styles, cancellation);
                failures.Guard($"a figure of {experiment.Name}", Draw);
            }

            writer.Finish();
        }

        if (request.Unfinished.Count == 0 && combined.Agreement is { Cells.Count: > 0 } agreement)
        {
            var methods = agreement.Cells.Select(cell => MethodVariant.Of(cell.Rows[0])).Distinct();
            IEnumerable<string> methodStyles = methods.Select(each => $"{each} {styles.IndexOf(each.Method)}");
            string comparison = root.Written.Hashes.GetValueOrDefault(ComparisonFile.Name, "");
            string[] data = [comparison, .. methodStyles, .. Agreement.DisclosuresOf(agreement.Cells)];
            figures.Write(root, new("", AgreementTable.Name, data, _ => AgreementPlot.Build(agreement, styles)));
        }

        string? page = null;
        if (!request.IsShareable)
            failures.Guard(Report.IndexName, () => page = WritePage(root, combined, source.Page));
        failures.WriteLog(root);
        IEnumerable<string> stale = earlier == ReportManifest.Empty ? ReportFiles.TopLevel : earlier.Outputs.Keys;
        root.RemoveStale(stale, request.Notify);
        List<string> order = [.. combined.Experiments.Select(experiment => experiment.Name)];

        // A shareable report records no figures, since their fingerprints change with every build.
        var kept = earlier.Figures.Where(figure => order.Except(names).Contains(Path.GetDirectoryName(figure.Key)));
        var records = request.IsShareable ? [] : kept.Concat(figures.Drawn).ToDictionary();
        var drawn = new SortedDictionary<string, FigureRecord>(records, StringComparer.Ordinal);
        var manifest = new ReportManifest(ReportManifest.CurrentVersion, order, root.Written.Hashes, drawn);
        (manifest with { Page = page }).Write(root.Writer);
        return new(requested) { Failures = failures.Messages };
    }

    /// <summary>
    /// Adds the destination's other experiments, which keep their positions. The requested ones take the remaining
    /// positions in the order requested, and any more come last.
    /// </summary>
    private List<ExperimentReport> MergeWithExisting(
        List<ExperimentReport> requested,
        IReadOnlyList<string> names,
        ReportManifest earlier
    )
    {
        Queue<ExperimentReport> unplaced = new(requested);
        List<ExperimentReport> all = [];
        foreach (string name in earlier.ExperimentsIn(request.Destination))
        {
            if (!names.Contains(name, Paths.Comparer))
                failures.Guard($"the report of {name}", () => all.AddRange(TryOpen(name)));
            else if (earlier.Experiments.Contains(name) && unplaced.TryDequeue(out ExperimentReport? next))
                all.Add(next);
        }

        return [.. all, .. unplaced];
    }

    private ExperimentReport[] TryOpen(string name)
    {
        try
        {
            return [ExperimentReport.Open(Path.Combine(request.Destination, name), _ => { })];
        }
        catch (BadInputException error)
        {
            request.Notify($"{name} is left out of the report: {error.Message}");
            return [];
        }
    }

    private void WriteAgreement(OutputFolder root, Report report)
    {
        if (report.Agreement is { } agreement)
            root.Write(ComparisonFile.Name, ComparisonFile.ToCsv(agreement.All));
        if (report.AgreementTable is { } table)
            ExperimentWriter.WriteTable(root, table, "", request.Notify);
    }

    private static void WriteVerdicts(OutputFolder root, Report report)
    {
        if (report.Claims.Count == 0)
            return;
        var overrides = report.Experiments.Where(each => each.Claims.Count > 0).SelectMany(each => each.OverrideNotes);
        ResultTable verdicts = VerdictTable.Build(report.Claims) with { Advice = [.. overrides.Distinct()] };
        root.Write(VerdictTable.Name + ".csv", CsvTable.Of(verdicts));
        root.Write(VerdictTable.Name + ".md", MarkdownTable.Of(verdicts));
    }

    /// <summary>Writes the page unless its inputs are unchanged, and returns their fingerprint.</summary>
    private string WritePage(OutputFolder root, Report report, string? earlier)
    {
        RecordedFiles FilesOf(ExperimentReport each) => writers.GetValueOrDefault(each)?.Written ?? each.RecordedFiles;
        string[] messages = [.. request.Notices.Union(notices).Union(failures.Messages)];
        static string ListHashes(RecordedFiles files) =>
            string.Join(' ', files.Hashes.Where(file => files.Exists(file.Key)));
        string FingerprintOf(ExperimentReport experiment)
        {
            Provenance provenance = experiment.Experiment.Provenance;
            string files = ListHashes(FilesOf(experiment));
            string definition = provenance.Definition?.ToJsonString() ?? "";
            IEnumerable<string> remarks = provenance.Set.Concat(provenance.Notices);
            return Hashes.Of([experiment.Name, string.Join(' ', provenance.Images), files, definition, .. remarks]);
        }

        string[] inputs = [ListHashes(root.Written), .. report.Experiments.Select(FingerprintOf), .. messages];
        string fingerprint = Hashes.Of([.. FigureWriter.ModuleIds, .. inputs, .. request.Unfinished]);
        bool isCurrent = fingerprint == earlier && !request.IsRebuild && root.Source.IsIntact(Report.IndexName);
        if (isCurrent && !report.Experiments.Any(experiment => experiment.IsEdited))
            root.Keep(Report.IndexName);
        else
            root.Write(Report.IndexName, HtmlPage.Render(report, root.Written, FilesOf, messages, request.Unfinished));
        return fingerprint;
    }
}
