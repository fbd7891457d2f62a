using Reproduce.Experiments;
using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Methods;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Figures.Model;

/// <summary>The keys <c>series</c>, <c>panels</c> and <c>mean_over</c> of a plot.</summary>
internal sealed record Grouping(string[] Series, string[] Panels, string[] MeanOver)
{
    public static Grouping Read(OutputFields fields, params IReadOnlyList<string> plotted)
    {
        string[] series = fields.Splitting("series");
        string[] panels = fields.Splitting("panels");
        return new(series, panels, fields.MeanOver([.. plotted, .. series, .. panels]));
    }

    /// <summary>Unless something else is asked for, each method is a series.</summary>
    public Grouping OrByMethod() =>
        Series.Length > 0 || Panels.Contains(Axes.Method) ? this : this with { Series = [Axes.Method] };
}

/// <summary>What a plot needs of a row, in words that can follow "no".</summary>
internal sealed record Need(string What, Func<Row, bool> IsMet);

/// <summary>The rows of one plot, split into panels. Axes that vary and have no other role get panels too.</summary>
internal sealed class Slice
{
    private const int MaxPanels = 48;
    private const int MaxSeries = 24;

    private static readonly string[] Setting = [Axes.Method, Axes.Image, "blur", "noise"];

    private readonly FigureInput input;
    private readonly Need need;
    private readonly Arrangement arrangement;
    private readonly string[] panelAxes;
    private readonly string[] shownAxes;

    /// <param name="input">Its rows that do not meet the need are left out, with a note.</param>
    /// <param name="need">What the plot needs of a row.</param>
    /// <param name="grouping">How the rows are split.</param>
    /// <param name="plotted">The axes along the plot's own.</param>
    public Slice(FigureInput input, Need need, Grouping grouping, params IReadOnlyList<string> plotted)
    {
        this.input = input;
        this.need = need;
        input.RequireRows();
        Results results = input.Results.With(input.Results.Rows.Where(need.IsMet));
        if (results.Rows.Count == 0)
            throw new BadInputException($"its methods have no {need.What}.");
        Series = grouping.Series;
        arrangement = new(results, [.. plotted, .. Series, .. grouping.Panels], grouping.MeanOver);
        panelAxes = [.. grouping.Panels, .. arrangement.Added];
        shownAxes = [.. plotted, .. Series, .. panelAxes];
        Panels = Group.By(Rows, panelAxes);
        RequireFew(Panels.Count);
        Legend = input.Styles.OfSeries(Rows, Series);
        if (Legend.Count > MaxSeries)
            throw new BadInputException($"it would have over {MaxSeries} curves in a panel. Narrow it with 'where'.");
    }

    public IReadOnlyList<Row> Rows => arrangement.Rows;

    public IReadOnlyList<string> Series { get; }

    public List<Group> Panels { get; }

    public Dictionary<Position, LegendEntry> Legend { get; }

    public int Across =>
        input.Across
        ?? Panels.Count switch
        {
            2 or 4 => 2,
            <= 6 or 9 => 3,
            _ => 4,
        };

    public static void RequireFew(int panels)
    {
        const string Cure = "Narrow it with 'where' or 'mean_over'.";
        if (panels > MaxPanels)
            throw new BadInputException($"it would have {panels} panels, above the limit of {MaxPanels}. {Cure}");
    }

    public string TitleOf(Group panel) => AxisText.Setting(panel.First, panelAxes);

    public List<Group> SeriesOf(Group panel) => Group.By(panel.Rows, Series);

    /// <summary>Null for a mean over only some of the cases, which must not stand beside the others.</summary>
    public Estimate? EstimateOf(Group point, Measure measure) =>
        arrangement.IsPartial(point) ? null : Estimate.Of(point.Rows, measure);

    /// <summary>
    /// The parameters that are set and do not vary in these rows, apart from those that the plot shows.
    /// </summary>
    public string HeldFixed(IReadOnlyList<Row> rows)
    {
        Row first = rows[0];
        RecordedMethod method = first.Method;
        BuiltInMethod? builtIn = method.Kind == MethodKind.BuiltIn ? BuiltInMethods.Find(method.Name) : null;
        Row[] all = [.. input.Results.Set.Rows.Where(row => row.Method == method)];
        string? DefaultOf(string name) => builtIn?.Method.Parameters.FirstOrDefault(each => each.Name == name)?.Default;
        bool IsSet(string name) => Axes.Varies(all, name) || DefaultOf(name) != Axes.Value(first, name);

        IEnumerable<string> candidates = input.Results.Set.Parameters.Except(shownAxes);
        return AxisText.Phrase(first, candidates.Where(name => !Axes.Varies(rows, name) && IsSet(name)));
    }

    /// <summary>The legend. If the plot shows time, the series of commands are marked.</summary>
    public List<LegendEntry> LegendEntries(bool showsTime)
    {
        LegendEntry ItemOf(Group series)
        {
            LegendEntry item = Legend[series.Position];
            bool isMarked = showsTime && series.Rows.Any(row => Entrant.Of(row).TimeIncludesStartUp);
            return isMarked ? item with { Label = item.Label + Caveats.StartUpMark } : item;
        }

        return [.. Group.By(Rows, Series).Select(ItemOf).Where(item => item.Label != "")];
    }

    /// <summary>What all rows share, what was averaged, what is missing, and what the images and methods are.</summary>
    public List<string> Notes(IReadOnlyList<Measure> measures, bool showsIntervals = true)
    {
        List<string> notes = [];
        string setting = AxisText.Setting(Rows[0], Setting.Except(shownAxes).Where(axis => !Axes.Varies(Rows, axis)));
        if (setting != "")
            notes.Add(setting + ".");
        notes.AddRange(arrangement.Notes(showsIntervals));
        foreach (string omission in Omissions(measures))
        {
            notes.Add(omission);
            input.Notify(omission);
        }

        if (measures.Contains(Measures.Seconds) && Rows.Any(row => Entrant.Of(row).TimeIncludesStartUp))
            notes.Add(Caveats.StartUp);
        return [.. notes, .. Caveats.Of(input.Results.With(Rows))];
    }

    private IEnumerable<string> Omissions(IReadOnlyList<Measure> measures)
    {
        int failed = Rows.Count(row => row.IsFailed);
        if (failed > 0)
            yield return $"{failed} cells failed, and the points that need them are left out.";
        int partial = arrangement.Cells.Count(arrangement.IsPartial);
        if (partial > 0)
            yield return $"Left out, as means over only some of the cases: {Prose.Count(partial, "point")}.";

        HashSet<Entrant> shown = [.. Rows.Select(Entrant.Of)];
        string[] absent = [.. input.Results.Rows.Select(Entrant.Of).Except(shown).Select(entrant => entrant.Name)];
        if (absent.Length > 0)
            yield return $"Left out, with no {need.What}: {string.Join(", ", absent)}.";
        foreach (Measure measure in measures)
        {
            IEnumerable<Row> silent = Rows.Where(row => !row.IsFailed && !Estimate.IsKnown(row, measure));
            string[] labels = [.. silent.Select(row => row.Method.Label).Distinct()];
            if (labels.Length > 0)
                yield return $"Left out, with no {measure.Name} reported: {string.Join(", ", labels)}.";
        }
    }
}
