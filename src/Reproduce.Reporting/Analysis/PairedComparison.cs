namespace Reproduce.Reporting.Analysis;

/// <summary>A method's rows against a reference's, paired by case. Rankings and claims are computed from it.</summary>
/// <param name="Rows">All the method's rows.</param>
/// <param name="Reference">All the rows of the baseline or rival.</param>
/// <param name="Pairs">The rows of the cases that both have.</param>
internal sealed record PairedComparison(
    IReadOnlyList<Row> Rows,
    IReadOnlyList<Row> Reference,
    IReadOnlyList<(Row Row, Row Reference)> Pairs
)
{
    public int Images => Samples.CountImages(Rows);

    /// <summary>The rows of both methods in the cases that they share.</summary>
    public IEnumerable<Row> PairedRows => Pairs.SelectMany(pair => (Row[])[pair.Row, pair.Reference]);

    public static PairedComparison Of(IReadOnlyList<Row> rows, IReadOnlyList<Row> reference)
    {
        static Case CaseOf(Row row) => row.Case;
        var pairs = rows.Join(reference.DistinctBy(CaseOf), CaseOf, CaseOf, (row, other) => (row, other));
        return new(rows, reference, [.. pairs]);
    }

    public static PairedComparison Of(IEnumerable<(Row Row, Row Reference)> pairs) =>
        new([.. pairs.Select(pair => pair.Row)], [.. pairs.Select(pair => pair.Reference)], [.. pairs]);

    /// <summary>One comparison for each distinct image and condition, with all its seeds.</summary>
    public List<PairedComparison> SplitByCondition() =>
        [.. Pairs.GroupBy(pair => Samples.SettingOf(pair.Row)).Select(Of)];

    public double ReferenceMean(Measure measure) => Samples.Mean(Pairs.Select(pair => pair.Reference), measure);

    /// <summary>The method's mean minus the reference's. Every pair must have the measure.</summary>
    public double MeanDifference(Measure measure) =>
        Estimate.Difference(Samples.Mean(Pairs.Select(pair => pair.Row), measure), ReferenceMean(measure));

    public Dictionary<int, double> DifferencesBySeed(Measure measure) =>
        Pairs.GroupBy(pair => pair.Row.Case.Seed).ToDictionary(seed => seed.Key, seed => Difference(seed, measure));

    /// <summary>The mean difference with its interval, for which each draw is one sample.</summary>
    public Estimate DifferenceOverSeeds(Measure measure)
    {
        var difference = Estimate.Of(DifferencesBySeed(measure).Values);
        return Samples.CountDraws(PairedRows) > 1 ? difference : difference with { HalfWidth = null };
    }

    /// <summary>The difference in each distinct case that has the measure, signed so that positive is better.</summary>
    public IEnumerable<double> Leads(Measure measure) => LeadsBy(Samples.CaseIdentity(PairedRows), measure);

    /// <summary>Whether each of the method's rows has a lead.</summary>
    public bool IsComplete(Measure measure) => Measured(measure).Count() == Rows.Count;

    /// <summary>Cases on one image are correlated, so with several images each image's mean is one sample.</summary>
    public IEnumerable<double> IndependentLeads(Measure measure) =>
        Images > 1 ? LeadsByImage(measure) : Leads(measure);

    /// <summary>The mean of the images' leads, with its interval across the independent leads.</summary>
    public Estimate Lead(Measure measure) =>
        Estimate.Of(IndependentLeads(measure)) with { Mean = Estimate.MeanOf(LeadsByImage(measure)) };

    private static double Difference(IEnumerable<(Row Row, Row Reference)> pairs, Measure measure) =>
        Samples.Mean(
            pairs,
            pair => pair.Row,
            pair => Estimate.Difference(pair.Row.Measures[measure.Name], pair.Reference.Measures[measure.Name])
        );

    private IEnumerable<(Row Row, Row Reference)> Measured(Measure measure) =>
        Pairs.Where(pair => Estimate.IsMeasured(pair.Row, measure) && Estimate.IsMeasured(pair.Reference, measure));

    private IEnumerable<double> LeadsByImage(Measure measure) => LeadsBy(row => row.Case.Image.PixelHash, measure);

    private IEnumerable<double> LeadsBy(Func<Row, object> keyOf, Measure measure) =>
        Measured(measure).GroupBy(pair => keyOf(pair.Row)).Select(pairs => measure.Sign * Difference(pairs, measure));
}
