using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>Computes the entries of a pivot table, with their intervals, emphasis and marks.</summary>
internal sealed class EntryBuilder(
    RowSelection results,
    TableSpec spec,
    AxisLayout layout,
    IEnumerable<PublishedComparison> published,
    HashSet<RecordedMethod> quotedMethods
)
{
    /// <summary>Cells are ranked together if they cover the same cases, whatever their methods and settings.</summary>
    private readonly ILookup<HashSet<Case>, RowGroup> cellsByCases =
        layout.Groups.ToLookup(CasesOf, HashSet<Case>.CreateSetComparer());

    private readonly Dictionary<(IEnumerable<RowGroup> Rivals, Measure Measure), string[]> rankedTexts = [];

    private readonly ILookup<(Case, RecordedMethod, string), PublishedComparison> comparisons = published
        .Where(comparison => comparison.IsComparable)
        .ToLookup(comparison => IdentityOf(comparison.Rows[0]));

    public TableEntry Build(RowGroup cell, string value)
    {
        if (results.Set.FindMeasure(value) is not { } measure)
            return Parameter(cell, value);
        if (spec.Decimals.TryGetValue(value, out int decimals))
            measure = measure.WithDecimals(decimals);
        var entry = TableEntry.Mean(cell.Rows, measure, showsInterval: !quotedMethods.Contains(cell.First.Method));
        if (Estimate.Of(cell.Rows, measure) is not { } estimate)
            return entry;

        Emphasis emphasis = EmphasisOf(cell, measure, measure.Format(estimate.Mean));
        entry = entry with { Emphasis = emphasis, Difference = DifferenceOf(cell, measure) };
        return layout.IsPartial(cell) ? entry.WithCoverage(cell.Rows.Count, layout.ExpectedCases(cell)) : entry;
    }

    private static HashSet<Case> CasesOf(RowGroup cell) => [.. cell.Rows.Select(row => row.Case)];

    private static (Case, RecordedMethod, string) IdentityOf(Row row) => (row.Case, row.Method, row.Key);

    private static TableEntry Parameter(RowGroup cell, string name)
    {
        string[] values = [.. cell.Rows.Select(row => Axes.Recorded(row, name)).Distinct()];
        return new(NumberText.Range(values), values is [string only] ? only : "varies");
    }

    /// <summary>Values that print alike share their rank.</summary>
    private Emphasis EmphasisOf(RowGroup cell, Measure measure, string text)
    {
        IEnumerable<RowGroup> rivals = cellsByCases[CasesOf(cell)];
        if (rivals.Count() < 2 || results.Set.Quality.All(quality => quality.Name != measure.Name))
            return Emphasis.None;
        if (!rankedTexts.TryGetValue((rivals, measure), out string[]? ranked))
        {
            IEnumerable<double> means = rivals.Select(rival => Estimate.Of(rival.Rows, measure)?.Mean).OfType<double>();
            ranked = [.. means.OrderByDescending(mean => measure.Sign * mean).Select(measure.Format).Distinct()];
            rankedTexts[(rivals, measure)] = ranked;
        }

        return Array.IndexOf(ranked, text) switch
        {
            0 => Emphasis.Best,
            1 when spec.UnderlinesSecond => Emphasis.Second,
            _ => Emphasis.None,
        };
    }

    /// <summary>Several published lines may match one cell, and each distinct difference is shown.</summary>
    private string? DifferenceOf(RowGroup cell, Measure measure)
    {
        IEnumerable<double> differences = comparisons[IdentityOf(cell.First)]
            .Where(comparison => CasesOf(cell).SetEquals(comparison.Rows.Select(row => row.Case)))
            .Select(comparison => comparison.Difference(measure))
            .OfType<double>();
        return Prose.JoinNonEmpty(differences.Select(measure.Signed).Distinct()) is { Length: > 0 } text ? text : null;
    }
}
