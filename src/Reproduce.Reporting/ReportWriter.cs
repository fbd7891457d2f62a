using Reproduce.Experiments;
using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Output;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;
using Reproduce.Reporting.Tables.Formats;

namespace Reproduce.Reporting;

/// <summary>Writes a folder of results. All numbers are on disk before the first figure is tried.</summary>
internal sealed class ReportWriter
{
    /// <summary>
    /// The first release listed no files. Its own are known by their names and their CSV's first columns.
    /// </summary>
    private static readonly (string Stem, string Header, string[] Extensions)[] FirstReleaseFiles =
    [
        (VerdictTable.Name, "claim,verdict,images,", [".csv", ".md"]),
        (AgreementTable.Name, "experiment,method,cells,", [".csv", ".md", ".tex", ".png", ".svg", ".pdf"]),
        ("comparison", "experiment,image,source,", [".csv"]),
    ];

    private readonly ReportRequest request;
    private readonly List<string> told = [];

    public ReportWriter(ReportRequest request) => this.request = request with { Notify = Remembering(request.Notify) };

    public Report Write(CancellationToken cancellation)
    {
        Manifest source = Manifest.TryRead(request.Source) ?? Manifest.Empty;
        Manifest earlier = Manifest.TryRead(request.Destination) ?? Unlisted(request.Destination);
        IReadOnlyList<string> names = request.Names ?? source.ExperimentsIn(request.Source);
        Chapter Open(string name) => Chapter.Open(Path.Combine(request.Source, name), request.Notify);
        List<Chapter> asked = [.. names.Select(Open)];
        var whole = new Report(WithTheOthers(asked, earlier));

        var root = new OutputFolder(request.Destination, new(request.Source, source.Outputs));
        var writers = asked.ToDictionary(chapter => chapter, chapter => new ChapterWriter(chapter, request));
        foreach (ChapterWriter writer in writers.Values)
            writer.WriteNumbers();
        WriteNumbers(root, whole);

        IEnumerable<Row> rows = whole.Chapters.SelectMany(chapter => chapter.Results.Rows);
        var styles = new SeriesStyles(rows.Select(row => row.Method.Label));
        var figures = new FigureWriter(request, source.Figures);
        foreach (ChapterWriter writer in writers.Values)
        {
            if (request.Unfinished.Count == 0)
                writer.WriteFigures(figures, styles, cancellation);
            writer.Seal();
        }

        if (request.Unfinished.Count == 0 && whole.Agreement is { Cells.Count: > 0 } agreement)
        {
            IEnumerable<Entrant> methods = agreement.Cells.Select(cell => Entrant.Of(cell.Rows[0])).Distinct();
            IEnumerable<string> looks = methods.Select(each => $"{each} {styles.IndexOf(each.Method)}");
            string[] data = [root.Written.Hashes[ComparisonFile.Name], .. looks];
            figures.Write(root, new("", AgreementTable.Name, data, _ => AgreementPlot.Build(agreement, styles)));
        }

        RecordedFiles FilesOf(Chapter chapter) => writers.GetValueOrDefault(chapter)?.Written ?? chapter.RecordedFiles;
        string? page = request.IsShareable ? null : WritePage(root, whole, FilesOf, source.Page);
        root.RemoveStale(new(request.Destination, earlier.Outputs), request.Notify);
        List<string> order = [.. whole.Chapters.Select(chapter => chapter.Name)];
        SortedDictionary<string, DrawnFigure> drawn = AllDrawn(figures, earlier, [.. order.Except(names)]);
        var manifest = new Manifest(Manifest.CurrentVersion, order, root.Written.Hashes, drawn) { Page = page };
        manifest.Write(request.Destination);
        return new(asked);
    }

    private static Manifest Unlisted(string root)
    {
        Dictionary<string, string> outputs = [];
        foreach ((string stem, string header, string[] extensions) in FirstReleaseFiles)
        {
            string csv = Path.Combine(root, stem + ".csv");
            string firstLine = File.Exists(csv) ? File.ReadLines(csv).FirstOrDefault("") : "";
            if (!firstLine.StartsWith(header, StringComparison.Ordinal))
                continue;
            foreach (string path in extensions.Select(ending => Path.Combine(root, stem + ending)).Where(File.Exists))
                outputs[Path.GetFileName(path)] = Hashes.OfFile(path);
        }

        return Manifest.Empty with { Outputs = outputs };
    }

    private Action<string> Remembering(Action<string> notify) =>
        notice =>
        {
            told.Add(notice);
            notify(notice);
        };

    /// <summary>The experiments asked for take each other's places in the earlier order, or else come last.</summary>
    private List<Chapter> WithTheOthers(List<Chapter> asked, Manifest earlier)
    {
        Queue<Chapter> waiting = new(asked);
        HashSet<string> names = [.. asked.Select(chapter => chapter.Name)];
        List<Chapter> all = [];
        foreach (string name in earlier.ExperimentsIn(request.Destination))
        {
            if (!names.Contains(name))
                all.AddRange(TryOpen(name));
            else if (earlier.Experiments.Contains(name))
                all.Add(waiting.Dequeue());
        }

        return [.. all, .. waiting];
    }

    private Chapter[] TryOpen(string name)
    {
        try
        {
            return [Chapter.Open(Path.Combine(request.Destination, name), _ => { })];
        }
        catch (BadInputException error)
        {
            request.Notify($"{name} is left out of the report: {error.Message}");
            return [];
        }
    }

    private void WriteNumbers(OutputFolder root, Report report)
    {
        if (report.Agreement is { } agreement)
            root.Write(ComparisonFile.Name, ComparisonFile.ToCsv(agreement.All));
        if (report.AgreementTable is { } table)
            ChapterWriter.Write(root, table, "", request.Notify);
        if (report.Claims.Count == 0)
            return;
        IEnumerable<Chapter> judging = report.Chapters.Where(chapter => chapter.Claims.Count > 0);
        Table verdicts = VerdictTable.Build(report.Claims) with
        {
            Advice = [.. judging.SelectMany(chapter => chapter.Changes).Distinct()],
        };
        root.Write(VerdictTable.Name + ".csv", CsvTable.Of(verdicts));
        root.Write(VerdictTable.Name + ".md", MarkdownTable.Of(verdicts));
    }

    /// <summary>Keeps the page if all that it shows is the same. Gives the fingerprint of that.</summary>
    private string WritePage(OutputFolder root, Report report, Func<Chapter, RecordedFiles> filesOf, string? earlier)
    {
        string[] notices = [.. request.Notices.Union(told)];
        static string Listed(RecordedFiles files) =>
            string.Join(' ', files.Hashes.Where(file => files.Exists(file.Key)));
        string Shown(Chapter chapter)
        {
            Provenance provenance = chapter.Experiment.Provenance;
            string files = Listed(filesOf(chapter));
            string written = provenance.Definition?.ToJsonString() ?? "";
            IEnumerable<string> remarks = provenance.Set.Concat(provenance.Notices);
            return Hashes.Of([chapter.Name, string.Join(' ', provenance.Images), files, written, .. remarks]);
        }

        string[] shown = [Listed(root.Written), .. report.Chapters.Select(Shown), .. notices];
        string fingerprint = Hashes.Of([.. FigureWriter.Code, .. shown, .. request.Unfinished]);
        bool isCurrent = fingerprint == earlier && !request.IsRebuild && root.Source.IsIntact(Report.IndexName);
        if (isCurrent && !report.Chapters.Any(chapter => chapter.IsEdited))
            root.Keep(Report.IndexName);
        else
            root.Write(Report.IndexName, Page.Render(report, root.Written, filesOf, notices, request.Unfinished));
        return fingerprint;
    }

    /// <summary>A shareable report keeps none, since they change with every build.</summary>
    private SortedDictionary<string, DrawnFigure> AllDrawn(FigureWriter figures, Manifest earlier, string[] untouched)
    {
        SortedDictionary<string, DrawnFigure> all = new(StringComparer.Ordinal);
        if (request.IsShareable)
            return all;
        bool IsUntouched(string path) => untouched.Contains(Path.GetDirectoryName(path));
        foreach ((string path, DrawnFigure figure) in earlier.Figures.Where(each => IsUntouched(each.Key)))
            all[path] = figure;
        foreach ((string path, DrawnFigure figure) in figures.Drawn)
            all[path] = figure;
        return all;
    }
}
