using System.Globalization;

namespace Reproduce.Reporting.Tables;

/// <summary>
/// Ranks every method against a baseline, paired case by case. Each value of a swept parameter is a variant of its
/// own, so that no method is credited with its best value in each case.
/// </summary>
internal sealed class RankingTable
{
    public const string Name = "ranking";

    private readonly RowSelection results;
    private readonly Measure measure;
    private readonly Func<Row, MethodVariant> variantOf;
    private readonly HashSet<RecordedMethod> baselines;
    private readonly List<ILookup<MethodVariant, Row>> caseSets;

    /// <summary>One for each line: a variant against the baseline's best variant on the same cases, if any.</summary>
    private readonly List<PairedComparison> comparisons = [];

    private readonly Dictionary<PairedComparison, double> pValues;

    /// <summary>The baseline is a method's label or name. The default is the first method.</summary>
    /// <exception cref="BadInputException">The baseline has no rows.</exception>
    public RankingTable(RowSelection results, string? baseline)
    {
        baseline ??= results.Rows[0].Method.Label;
        this.results = results;
        measure = results.RankBy;
        variantOf = results.VariantSelector();
        baselines = [.. MethodVariant.RowsOf(results.Rows, baseline).Select(row => row.Method)];
        if (baselines.Count == 0)
            throw new BadInputException($"its baseline '{baseline}' has no rows.");
        caseSets = MethodVariant.OnSharedCases(results.Rows, variantOf);
        foreach (List<Row[]> ranked in caseSets.Select(variants => MethodVariant.Rank(variants, measure)))
        {
            Row[] reference = ranked.Find(rows => baselines.Contains(rows[0].Method)) ?? [];
            comparisons.AddRange(ranked.Select(rows => PairedComparison.Of(rows, reference)));
        }

        List<PairedComparison> tested = Testable.FindAll(each => each.Images >= SignedRankTest.PairsNeeded(tests: 1));
        List<double> uncorrected = tested.ConvertAll(each => SignedRankTest.PValue(each.IndependentLeads(measure)));
        pValues = tested.Zip(SignedRankTest.Holm(uncorrected)).ToDictionary();
    }

    private bool IsSplit => caseSets.Count > 1;

    /// <summary>The complete comparisons, apart from the baseline's with itself.</summary>
    private List<PairedComparison> Testable =>
        comparisons.FindAll(each => each.IsComplete(measure) && each.Rows != each.Reference);

    private string BaselineName =>
        comparisons.SelectMany(each => each.Reference.Take(1)).Select(NameOf).Distinct().ToList() is [string only]
            ? only
            : Prose.List(baselines.Select(method => method.Label).Distinct());

    public ResultTable Build()
    {
        List<(ColumnHeading Heading, Func<PairedComparison, TableEntry> Fill)> columns = [];
        void Add(string title, string csvName, Func<PairedComparison, TableEntry> fill, bool isCsvOnly = false) =>
            columns.Add((new(title, csvName) { IsCsvOnly = isCsvOnly }, fill));

        Func<IReadOnlyList<Row>, string> describeCases = results.CaseDescriber();
        if (IsSplit)
            Add("On", "on", paired => new(describeCases(paired.Rows)));
        Add("Method", "method", paired => new(NameOf(paired.Rows[0])));
        Add("", Axes.Source, paired => TableEntry.Sources(paired.Rows), isCsvOnly: true);
        int labels = columns.Count;
        Add(measure.Heading(), measure.Name, paired => TableEntry.Mean(paired.Rows, measure));
        Add((measure with { Title = "Lead" }).Heading(), "lead", Lead);
        Add("Wins", "wins", paired => TableEntry.Count(paired.Leads(measure).Count(lead => lead > 0)));
        Add("Losses", "losses", paired => TableEntry.Count(paired.Leads(measure).Count(lead => lead < 0)));
        Add("Failed", "failed", paired => CountCases(paired, row => row.IsFailed));
        if (measure != Measures.Seconds)
            Add(Measures.Seconds.Heading(), "seconds", paired => TableEntry.Mean(paired.Rows, Measures.Seconds));
        Add("Solves", "solves", paired => Solves(paired.Rows));
        Add("Cases", "cases", paired => CountCases(paired, _ => true));
        Add("p", "p", PValue, isCsvOnly: pValues.Count == 0);

        var lines = comparisons.ConvertAll(paired => columns.Select(each => each.Fill(paired)).ToArray());
        return new(Name, $"Ranking against {BaselineName}", labels, columns.ConvertAll(each => each.Heading), lines)
        {
            Notes = [LeadNote(), .. TestNotes(), .. TimeNotes(), .. Disclosures.Of(results.Rows, results.Set)],
        };
    }

    /// <summary>As for the wins, seeds are separate cases if the results of either method differ by seed.</summary>
    private static TableEntry CountCases(PairedComparison paired, Func<Row, bool> counts)
    {
        Func<Row, object> caseOf = Samples.CaseIdentity(paired.Rows.Concat(paired.Reference));
        return TableEntry.Count(paired.Rows.Where(counts).DistinctBy(caseOf).Count());
    }

    private static TableEntry Solves(IReadOnlyList<Row> rows)
    {
        if (rows.Any(row => row.IsFailed))
            return TableEntry.Failed;
        double mean = Samples.Mean(rows, row => row, row => row.Evaluations ?? 1);
        return new(NumberText.Fixed(mean, 1), NumberText.Fixed(mean, 6));
    }

    private string NameOf(Row row) => AxisText.Phrase(row, [Axes.Method, .. variantOf(row).Swept.Names]);

    private TableEntry Lead(PairedComparison paired)
    {
        if (!paired.IsComplete(measure))
            return TableEntry.Missing(paired.Rows.Concat(paired.Reference));
        (double mean, double? halfWidth) = paired.Lead(measure);
        var entry = new TableEntry(measure.Signed(mean), measure.Raw(mean));
        if (halfWidth is not { } half)
            return entry;
        string text = half > 0 ? $"{entry.Text} ± {measure.Format(half)}" : entry.Text;
        return entry with { Text = text, HalfWidth = measure.Raw(half) };
    }

    private TableEntry PValue(PairedComparison paired)
    {
        if (!pValues.TryGetValue(paired, out double p))
            return TableEntry.Blank;
        return new(p < 0.001 ? "<0.001" : NumberText.Fixed(p, 3), p.ToString("G6", CultureInfo.InvariantCulture));
    }

    private string LeadNote()
    {
        string from = $"Lead: the mean paired difference in {measure.Title} from {BaselineName}";
        if (caseSets.Exists(variants => variants.Count(variant => baselines.Contains(variant.Key.Method)) > 1))
            from += ", its best setting,";
        string sign = measure.Better == Better.Lower ? " A positive lead is a lower value." : "";
        if (IsSplit)
        {
            return $"{from} with its 95% interval across the images, or across the cases of a single image.{sign} "
                + "The settings differ from case to case, so each set of cases is ranked apart.";
        }

        string cases = Prose.Count(Samples.CountCases(results.Rows), "case");
        string samples = comparisons[0].Images > 1 ? $"the {comparisons[0].Images} images" : "the cases";
        return $"{from} over {cases}, with its 95% interval across {samples}.{sign}";
    }

    private IEnumerable<string> TestNotes()
    {
        if (Testable is not [_, ..] testable)
            yield break;
        if (pValues.Count > 0)
        {
            yield return "p: Wilcoxon's two-sided signed-rank test of the images' mean leads, with Holm's correction "
                + $"for {Prose.Count(pValues.Count, "comparison")}.";
        }

        int needed = SignedRankTest.PairsNeeded(testable.Count);
        int fewest = testable.Min(paired => paired.Images);
        if (fewest < needed)
        {
            yield return $"Too few images for a Wilcoxon test: it takes {needed} to reach p < "
                + $"{NumberText.Short(SignedRankTest.SignificanceLevel)} here, not {fewest}.";
        }
    }

    private IEnumerable<string> TimeNotes()
    {
        yield return "Time is the mean for one solve; Solves counts those that tuning took.";
        if (results.Rows.Any(row => MethodVariant.Of(row).TimeIncludesStartUp))
            yield return Disclosures.StartUpFootnote;
    }
}
