using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>Turns the rows behind a table's cell into its entry.</summary>
internal sealed class CellFiller(Results results, TableSpec spec, Arrangement arrangement, TableSources sources)
{
    /// <summary>Cells compete when they are over the very same cases, whatever their methods and parameters.</summary>
    private readonly ILookup<HashSet<Case>, Group> rivals =
        arrangement.Cells.ToLookup(CasesOf, HashSet<Case>.CreateSetComparer());

    private readonly Dictionary<(IEnumerable<Group> Rivals, Measure Measure), string[]> podiums = [];

    private readonly ILookup<(Case, RecordedMethod, string), Comparison> published = sources.Comparisons
        .Where(comparison => comparison.IsComparable)
        .ToLookup(comparison => IdentityOf(comparison.Rows[0]));

    public Entry Fill(Group cell, string value)
    {
        if (results.Set.FindMeasure(value) is not { } measure)
            return Parameter(cell, value);
        if (cell.Rows.Any(row => row.IsFailed))
            return Entry.Failed;
        measure = measure with { Decimals = spec.Decimals.GetValueOrDefault(value, measure.Decimals) };
        if (Estimate.Of(cell.Rows, measure) is not { } estimate)
            return Entry.Blank;

        string text = measure.Format(estimate.Mean);
        Entry entry = Entry.Number(text, estimate.Mean) with
        {
            Emphasis = EmphasisOf(cell, measure, text),
            Difference = DifferenceOf(cell, measure),
        };
        bool isQuoted = sources.Quotations.Any(quotation => quotation.Method == cell.First.Method);
        if (estimate.Margin is { } half && !isQuoted)
            entry = entry with { Text = $"{text} ± {measure.Format(half)}", Margin = NumberText.Fixed(half, 6) };
        if (value == Measures.Seconds.Name && Entrant.Of(cell.First).TimeIncludesStartUp)
            entry = entry.WithStartUpMark();
        return arrangement.IsPartial(cell) ? entry.WithCoverage(cell.Rows.Count, arrangement.CasesDue(cell)) : entry;
    }

    private static HashSet<Case> CasesOf(Group cell) => [.. cell.Rows.Select(row => row.Case)];

    private static (Case, RecordedMethod, string) IdentityOf(Row row) => (row.Case, row.Method, row.Key);

    private static Entry Parameter(Group cell, string name)
    {
        string[] values = [.. cell.Rows.Select(row => Axes.Recorded(row, name)).Distinct()];
        return new(NumberText.Span(values), values is [string only] ? only : "varies");
    }

    /// <summary>Values that print alike share their place.</summary>
    private Emphasis EmphasisOf(Group cell, Measure measure, string text)
    {
        IEnumerable<Group> field = rivals[CasesOf(cell)];
        if (field.Count() < 2 || results.Set.Quality.All(quality => quality.Name != measure.Name))
            return Emphasis.None;
        if (!podiums.TryGetValue((field, measure), out string[]? podium))
        {
            IEnumerable<double> means = field.Select(rival => Estimate.Of(rival.Rows, measure)?.Mean).OfType<double>();
            podium = [.. means.OrderByDescending(mean => measure.Sign * mean).Select(measure.Format).Distinct()];
            podiums[(field, measure)] = podium;
        }

        return Array.IndexOf(podium, text) switch
        {
            0 => Emphasis.Best,
            1 when spec.UnderlinesSecond => Emphasis.Second,
            _ => Emphasis.None,
        };
    }

    private string? DifferenceOf(Group cell, Measure measure)
    {
        Comparison? same = published[IdentityOf(cell.First)]
            .FirstOrDefault(comparison => CasesOf(cell).SetEquals(comparison.Rows.Select(row => row.Case)));
        return same?.Difference(measure) is { } gap ? measure.Signed(gap) : null;
    }
}
