using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Output;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting;

/// <summary>All that a report says about one experiment, worked out from its folder. It writes nothing.</summary>
internal sealed class Chapter
{
    private readonly Action<string> notify;
    private readonly Matcher matcher;

    private Chapter(RecordedExperiment experiment, Document document, Action<string> notify)
    {
        this.notify = notify;
        Experiment = experiment;
        Title = Given(document, "title") ?? experiment.Name;
        Description = Given(document, "description");
        Layout = Layout.Replay(experiment, document, notify);
        Results = Results.Of(experiment.Set, Layout.RankBy);
        matcher = new(experiment.Name, Results, experiment.Provenance);
        List<Comparison> compared = matcher.Compare(Layout.Publication?.Numbers ?? []);
        Comparisons = compared.ConvertAll(item => item with { Reading = Layout.Publication!.Reading });
        Claims = [.. Layout.Claims.Select(Judge)];
        Hints = [.. Edges.Of(Results), .. IdleMethod.In(Results.Rows).Select(idle => idle.Advice)];
        BestSettings = Reporting.Tables.BestSettings.Build(Results, Title);
        Tables = BuildTables();
        IsEdited = !RecordedFiles.IsIntact(RunsFile.Name);
    }

    public RecordedExperiment Experiment { get; }

    public string Name => Experiment.Name;

    public string Title { get; }

    public string? Description { get; }

    public Layout Layout { get; }

    public Results Results { get; }

    public IReadOnlyList<Table> Tables { get; }

    public Table? BestSettings { get; }

    public IReadOnlyList<Comparison> Comparisons { get; }

    public IReadOnlyList<JudgedClaim> Claims { get; }

    /// <summary>How a sweep, a search or a baseline could be made better.</summary>
    public IReadOnlyList<string> Hints { get; }

    /// <summary>Whether <c>runs.csv</c> no longer has its recorded hash.</summary>
    public bool IsEdited { get; }

    public IReadOnlyList<FigureSpec> Figures => field ??= Layout.Figures ?? [.. DefaultFigures.Of(Results)];

    public RecordedFiles RecordedFiles => new(Experiment.Folder, Experiment.Provenance.Outputs);

    /// <summary>The line that names the <c>--set</c> options, if there were any.</summary>
    public IEnumerable<string> Changes =>
        Experiment.Provenance.Set is { Count: > 0 } options
            ? [$"Changed from the definition by --set {string.Join(", ", options)}."]
            : [];

    /// <param name="folder">The experiment's.</param>
    /// <param name="notify">Told of all that the user should know, with the experiment's name in front.</param>
    public static Chapter Open(string folder, Action<string> notify)
    {
        var experiment = RecordedExperiment.Open(folder);
        var problems = new Problems();
        Document? document = experiment.Provenance.Replay(folder, problems);
        problems.ThrowIfAny();
        var chapter = new Chapter(experiment, document!, notice => notify($"{experiment.Name}: {notice}"));
        foreach (string notice in chapter.Notices())
            chapter.notify(notice);
        return chapter;
    }

    private static string? Given(Document document, string key) =>
        document.Root.TextOf(key) is { Length: > 0 } text ? text : null;

    private JudgedClaim Judge(Claim claim) =>
        JudgedClaim.Of(claim, Results) with
        {
            Committed = Layout.Paper?.Verdicts.FirstOrDefault(earlier => earlier.Claim == claim.Text.Trim()),
        };

    private IEnumerable<string> Notices()
    {
        if (IsEdited)
            yield return $"{RunsFile.Name} was edited after the run, and this report shows the edited numbers.";
        HashSet<string> quoted = [.. (Layout.Tables ?? []).SelectMany(table => table.Quoted).Select(Columns.Canonical)];
        IEnumerable<PublishedNumber> numbers = Layout.Publication?.Numbers ?? [];
        IEnumerable<PublishedNumber> compared = numbers.Where(number => !quoted.Contains(number.Cell.Method));
        foreach (string notice in Agreement.Notices(compared, Comparisons).Concat(Hints))
            yield return notice;
    }

    private List<Table> BuildTables()
    {
        List<string> advice = [.. Changes, .. Hints];
        if (Results.Rows.Any(row => row.Case.Image.Source == ImageSource.Synthetic))
            advice.Add("Add --fetch to use the real frames.");
        List<Table> tables = [];
        void Add(string name, Func<Table> build)
        {
            try
            {
                Table table = build();
                string[] reading = Layout.Publication?.Reading is { } other ? [other.Note] : [];
                tables.Add(table with { Advice = advice, Notes = [.. reading, .. table.Notes] });
            }
            catch (BadInputException error)
            {
                notify($"{name} was not written: {error.Message}");
            }
        }

        bool wantsRanking = Layout.Tables is null || Layout.RankBy is not null;
        if (Layout.Baseline is not null || (wantsRanking && Axes.Varies(Results.Rows, Axes.Method)))
            Add(Ranking.Name, () => Ranking.Build(Results, Layout.Baseline ?? Results.Rows[0].Method.Label));
        foreach (TableSpec spec in Layout.Tables ?? [TableSpec.Default(Results, Title)])
            Add(spec.Name, () => Pivot.Build(Results, spec, new(Comparisons, [.. spec.Quoted.Select(Quote)])));
        return tables;
    }

    private Quotation Quote(string method)
    {
        var quotation = Quotation.Of(method, Layout.Publication!, matcher);
        if (quotation.Rows.Count == 0)
            notify($"'{method}' is not quoted: none of its published lines is comparable with a case here.");
        return quotation;
    }
}
