using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.ResultFolders;
using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Storage;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Contents;

/// <summary>The tables, verdicts and figure list of one experiment, computed from its result folder.</summary>
internal sealed class ExperimentReport
{
    private readonly Action<string> notify;
    private readonly PublishedMatcher matcher;

    private ExperimentReport(RecordedExperiment experiment, Document document, Action<string> notify)
    {
        this.notify = notify;
        Experiment = experiment;
        Title = TextOf(document, "title") ?? experiment.Name;
        Description = TextOf(document, "description");
        Spec = OutputSpec.Replay(experiment, document, notify);
        Results = RowSelection.Of(experiment.Set, Spec.RankBy);
        matcher = new(experiment.Name, Results, experiment.Provenance);
        Comparisons = Spec.Published is { } published ? matcher.Compare(published) : [];
        Claims = [.. Spec.Claims.Select(Judge)];
        Hints = TuningHints.Of(Results);
        Tables = BuildTables();
        if (BestSettingsTable.Build(Results, Title) is { } best)
            BestSettings = best with { Notes = NotUnderTables(best.Notes) };
        IsEdited = !RecordedFiles.IsIntact(RunsFile.Name);
    }

    public RecordedExperiment Experiment { get; }

    public string Name => Experiment.Name;

    public string Title { get; }

    public string? Description { get; }

    public OutputSpec Spec { get; }

    public RowSelection Results { get; }

    public IReadOnlyList<ResultTable> Tables { get; }

    /// <summary>The tables that a fault of ours kept from being built.</summary>
    public List<(string Name, Exception Error)> FailedTables { get; } = [];

    public ResultTable? BestSettings { get; }

    public IReadOnlyList<PublishedComparison> Comparisons { get; }

    public IReadOnlyList<JudgedClaim> Claims { get; }

    public IReadOnlyList<string> Hints { get; }

    /// <summary>Whether <c>runs.csv</c> no longer has its recorded hash.</summary>
    public bool IsEdited { get; }

    public IReadOnlyList<FigureSpec> Figures => field ??= Spec.Figures ?? [.. DefaultFigures.Of(Results)];

    public RecordedFiles RecordedFiles => new(Experiment.Folder, Experiment.Provenance.Outputs);

    /// <summary>A note that lists the <c>--set</c> options, if there were any.</summary>
    public IEnumerable<string> OverrideNotes =>
        Experiment.Provenance.Set is { Count: > 0 } options
            ? [$"Changed from the definition by --set {string.Join(", ", options)}."]
            : [];

    /// <summary>Reads an experiment's folder. Notices go to <paramref name="notify"/>, with its name first.</summary>
    public static ExperimentReport Open(string folder, Action<string> notify)
    {
        var experiment = RecordedExperiment.Open(folder);
        var errors = new InputErrors();
        Document? document = experiment.Provenance.Replay(folder, errors);
        errors.ThrowIfAny();
        var report = new ExperimentReport(experiment, document!, notice => notify($"{experiment.Name}: {notice}"));
        foreach (string notice in report.Notices())
            report.notify(notice);
        return report;
    }

    /// <summary>The notes that no table has, for what is only ever shown beside the tables.</summary>
    public List<string> NotUnderTables(IEnumerable<string> notes) =>
        [.. notes.Except(Tables.SelectMany(table => table.Notes))];

    private static string? TextOf(Document document, string key) =>
        document.Root.TextOf(key) is { Length: > 0 } text ? text : null;

    private JudgedClaim Judge(Claim claim) =>
        JudgedClaim.Of(claim, Results) with
        {
            Committed = Spec.Paper?.Verdicts.FirstOrDefault(earlier => earlier.Claim == claim.Text.Trim()),
        };

    private IEnumerable<string> Notices()
    {
        string edited = $"{RunsFile.Name} was edited after the run, and this report shows the edited numbers.";
        HashSet<string> quoted =
            [.. (Spec.Tables ?? []).SelectMany(table => table.Quoted).Select(RunColumns.Canonical)];
        var compared = (Spec.Published?.Numbers ?? []).Where(number => !quoted.Contains(number.Method));
        IEnumerable<string> notices = PublishedMatcher.Notices(compared, [.. Comparisons]);
        notices = [.. notices, .. Samples.Notes(Results.Rows), .. Hints];
        return IsEdited ? notices.Prepend(edited) : notices;
    }

    private List<ResultTable> BuildTables()
    {
        List<string> advice = [.. OverrideNotes, .. Hints];
        string synthetic = RecordedImage.NameOf(ImageSource.Synthetic);
        if (Results.Set.Images.Concat(Results.Set.TrainingImages).Any(image => image.Source == synthetic))
            advice.Add("Add --fetch to use the real frames.");
        string[] protocol = Spec.Published?.Alternative is { } alternative ? [alternative.Note] : [];
        List<ResultTable> tables = [];
        void Add(string name, Func<ResultTable> build)
        {
            try
            {
                ResultTable table = build();
                string[] notes = [.. protocol, .. table.Notes];
                tables.Add(table with { Notes = notes, Advice = [.. advice.Except(notes)] });
            }
            catch (BadInputException error)
            {
                notify($"{name} was not written: {error.Message}");
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                FailedTables.Add((name, error));
            }
        }

        if (Spec.HasRanking(Results.Rows))
            Add(RankingTable.Name, () => new RankingTable(Results, Spec.Baseline).Build());
        foreach (TableSpec spec in Spec.Tables ?? [TableSpec.Default(Results, Title)])
            Add(spec.Name, () => new PivotTable(Results, spec, Comparisons, QuotedRows(spec)).Build());
        return tables;
    }

    private List<Row> QuotedRows(TableSpec table)
    {
        List<Row> rows = [.. table.Quoted.SelectMany(method => matcher.Quote(method, Spec.Published!))];
        foreach (string method in table.Quoted.Except(rows.Select(row => row.Method.Name)))
            notify($"'{method}' is not quoted: none of its published lines is comparable with a case here.");
        return rows;
    }
}
