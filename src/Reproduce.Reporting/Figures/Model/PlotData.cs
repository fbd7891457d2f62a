using Reproduce.Methods;
using Reproduce.Reporting.Figures.Drawing;

namespace Reproduce.Reporting.Figures.Model;

/// <summary>What a row must have to be plotted. The description completes "its methods have no …".</summary>
internal sealed record RowRequirement(string Description, Func<Row, bool> IsMet);

/// <summary>A plot's rows, split into panels and series. Any other axis that varies gets panels too.</summary>
internal sealed class PlotData
{
    private const int MaxPanels = 48;
    private const int MaxSeries = 24;

    private readonly FigureInput input;
    private readonly RowRequirement requirement;
    private readonly AxisLayout layout;
    private readonly string[] seriesAxes;
    private readonly string[] panelAxes;
    private readonly string[] shownAxes;
    private readonly Func<Row, SeriesStyle> styleOf;

    /// <summary>Rows that miss the requirement are left out, with a note. <c>plotted</c> names the x and y.</summary>
    public PlotData(FigureInput input, RowRequirement requirement, PlotGrouping grouping, params string[] plotted)
    {
        this.input = input;
        this.requirement = requirement;
        input.RequireRows();
        RowSelection results = input.Results.With(input.Results.Rows.Where(requirement.IsMet));
        if (results.Rows.Count == 0)
            throw new BadInputException($"its methods have no {requirement.Description}.");
        grouping = grouping.WithDeterminedAxes(results, plotted);
        seriesAxes = grouping.Series;
        layout = new(results, [.. plotted, .. seriesAxes, .. grouping.Panels], grouping.MeanOver);
        panelAxes = [.. grouping.Panels, .. layout.AddedAxes];
        shownAxes = [.. plotted, .. seriesAxes, .. panelAxes];
        Panels = RowGroup.By(Rows, panelAxes);
        CheckPanelCount(Panels.Count);
        if (RowGroup.By(Rows, seriesAxes).Count > MaxSeries)
            throw new BadInputException($"it would have over {MaxSeries} curves in a panel. Narrow it with 'where'.");
        styleOf = seriesAxes is [] or [Axes.Method]
            ? input.Styles.OfSeries(results.Set.Rows, [Axes.Method])
            : input.Styles.OfSeries(Rows, seriesAxes);
    }

    public IReadOnlyList<Row> Rows => layout.Rows;

    public List<RowGroup> Panels { get; }

    public int PanelsPerRow =>
        input.PanelsPerRow
        ?? Panels.Count switch
        {
            2 or 4 => 2,
            <= 6 or 9 => 3,
            _ => 4,
        };

    public static void CheckPanelCount(int panels)
    {
        const string Remedy = "Narrow it with 'where' or 'mean_over'.";
        if (panels > MaxPanels)
            throw new BadInputException($"it would have {panels} panels, above the limit of {MaxPanels}. {Remedy}");
    }

    public string TitleOf(RowGroup panel) => AxisText.Description(panel.First, panelAxes);

    public List<RowGroup> SeriesOf(RowGroup panel) => RowGroup.By(panel.Rows, seriesAxes);

    public LegendEntry EntryOf(RowGroup series) =>
        new(AxisText.Description(series.First, seriesAxes), styleOf(series.First));

    /// <summary>Null for a mean over only some of the cases, which is not comparable with the others.</summary>
    public Estimate? EstimateOf(RowGroup point, Measure measure) =>
        layout.IsPartial(point) ? null : Estimate.Of(point.Rows, measure);

    /// <summary>Names the parameters that are constant in these rows, apart from plotted ones and defaults.</summary>
    public string HeldFixed(IReadOnlyList<Row> rows)
    {
        Row first = rows[0];
        BuiltInMethod? builtIn = MethodVariant.Of(first).BuiltIn;
        Row[] all = [.. input.Results.Set.Rows.Where(row => row.Method == first.Method)];
        string? DefaultOf(string name) => builtIn?.Method.Parameters.FirstOrDefault(each => each.Name == name)?.Default;
        bool IsSet(string name) => Axes.Varies(all, name) || DefaultOf(name) != Axes.Value(first, name);

        IEnumerable<string> candidates = input.Results.Set.Parameters.Except(shownAxes);
        return AxisText.Phrase(first, candidates.Where(name => !Axes.Varies(rows, name) && IsSet(name)));
    }

    /// <summary>The legend. If the plot shows time, a mark follows each method whose time includes start-up.</summary>
    public List<LegendEntry> LegendEntries(bool showsTime)
    {
        LegendEntry MarkedEntryOf(RowGroup series)
        {
            LegendEntry entry = EntryOf(series);
            bool isMarked = showsTime && series.Rows.Any(row => MethodVariant.Of(row).TimeIncludesStartUp);
            return isMarked ? entry with { Label = entry.Label + Disclosures.StartUpMark } : entry;
        }

        return [.. RowGroup.By(Rows, seriesAxes).Select(MarkedEntryOf).Where(entry => entry.Label != "")];
    }

    /// <summary>A note on the swept parameters that are not shown, apart from those already named.</summary>
    public IEnumerable<string> HeldNotes(params IEnumerable<string> named) =>
        SettingNotes.Held(input.Results.With(Rows), [.. shownAxes, .. named]);

    /// <summary>The footnotes: the shared setting, what was averaged or left out, and the disclosures.</summary>
    public List<string> Notes(IReadOnlyList<Measure> measures, bool showsIntervals = true)
    {
        List<string> notes = [.. SettingNotes.Shared(input.Results.With(Rows), shownAxes)];
        List<string> omissions = [.. Omissions(measures)];
        omissions.ForEach(input.Notify);
        notes.AddRange([.. layout.Notes(showsIntervals), .. omissions]);
        if (measures.Contains(Measures.Seconds) && Rows.Any(row => MethodVariant.Of(row).TimeIncludesStartUp))
            notes.Add(Disclosures.StartUpFootnote);
        return [.. notes, .. Disclosures.Of(Rows, input.Results.Set)];
    }

    private IEnumerable<string> Omissions(IReadOnlyList<Measure> measures)
    {
        int failed = Rows.Count(row => row.IsFailed);
        if (failed > 0)
            yield return $"{failed} cells failed, and the points that need them are left out.";
        int partial = layout.Groups.Count(layout.IsPartial);
        if (partial > 0)
            yield return $"Left out, as means over only some of the cases: {Prose.Count(partial, "point")}.";

        HashSet<MethodVariant> shown = [.. Rows.Select(MethodVariant.Of)];
        string[] absent = [.. input.Results.Rows.Select(MethodVariant.Of).Except(shown).Select(each => each.Name)];
        if (absent.Length > 0)
            yield return $"Left out, with no {requirement.Description}: {string.Join(", ", absent)}.";
        foreach (Measure measure in measures)
        {
            IEnumerable<Row> unmeasured = Rows.Where(row => !row.IsFailed && !Estimate.IsMeasured(row, measure));
            string[] labels = [.. unmeasured.Select(row => row.Method.Label).Distinct()];
            if (labels.Length > 0)
                yield return $"Left out, with no {measure.Name} reported: {string.Join(", ", labels)}.";
            int infinite = layout.Groups.Count(point => !double.IsFinite(EstimateOf(point, measure)?.Mean ?? 0));
            if (infinite > 0)
                yield return $"Left out, with an infinite {measure.Title}: {Prose.Count(infinite, "point")}.";
        }
    }
}
