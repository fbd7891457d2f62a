using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>The rows of one figure, split into panels. Axes that vary and have no other role get panels too.</summary>
internal sealed class Slice
{
    private const int MaxPanels = 48, MaxSeries = 24;

    private readonly Results results;
    private readonly FigureSpec spec;
    private readonly string[] panelAxes;

    public Slice(Results results, FigureSpec spec, params IReadOnlyList<string> plotted)
    {
        (this.results, this.spec, Rows) = (results, spec, results.Where(spec.Where));
        if (Rows.Count == 0)
            throw new BadInputException("no row matches its 'where'.");
        Series =
            spec.Series.Count > 0 ? spec.Series
            : spec.Kind == "heatmap" || spec.Panels.Contains("method") ? []
            : ["method"];
        panelAxes = [.. spec.Panels, .. results.Unexplained(Rows, [.. plotted, .. Series, .. spec.Panels, .. spec.MeanOver])];
        Panels = Group.By(Rows, panelAxes);
        RequireFew(Panels.Count);
        if (Group.By(Rows, Series).Count > MaxSeries)
            throw new BadInputException($"it would have more than {MaxSeries} curves in a panel. Narrow it with 'where'.");
    }

    public List<Row> Rows { get; }

    public IReadOnlyList<string> Series { get; }

    public List<Group> Panels { get; }

    public static void RequireFew(int panels)
    {
        if (panels > MaxPanels)
            throw new BadInputException(
                $"it would have {panels} panels, above the limit of {MaxPanels}. Narrow it with 'where' or 'mean_over'."
            );
    }

    public int Across =>
        spec.Across
        ?? Panels.Count switch
        {
            2 or 4 => 2,
            <= 6 or 9 => 3,
            _ => 4,
        };

    public string TitleOf(Group panel) => RowAxes.Phrase(panel.First, panelAxes);

    /// <summary>What all rows share, what was averaged, what is missing, and what the images are.</summary>
    public List<string> Notes(bool showsIntervals = true)
    {
        int seeds = spec.Series.Contains("seed") || panelAxes.Contains("seed") ? 1 : Rows.DistinctBy(row => row.Cell.Case.Seed).Count(),
            failed = Rows.Count(row => row.Result is null);
        IEnumerable<string> constant = ((string[])["method", "image", "blur", "noise"])
            .Except([.. Series, .. panelAxes])
            .Where(axis => Group.By(Rows, axis).Count == 1);
        string[] notes =
        [
            RowAxes.Phrase(Rows[0], constant) is { Length: > 0 } setting ? setting + "." : "",
            spec.MeanOver.Count > 0 ? $"Means over {string.Join(" and ", spec.MeanOver)}." : "",
            seeds > 1 ? $"Means of {seeds} seeds{(showsIntervals ? ", with 95% intervals" : "")}." : "",
            failed > 0 ? $"{failed} cells failed, and the points that need them are left out." : "",
        ];
        return [.. notes.Where(note => note != ""), .. results.Caveats(Rows)];
    }
}
