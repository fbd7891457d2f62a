using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Tables;

/// <summary>One contestant against the baseline, on the cases of one contest.</summary>
/// <param name="Contest">Both have all its cases.</param>
/// <param name="Own">The contestant's rows.</param>
/// <param name="Baseline">The baseline's best setting in this contest, if it takes part.</param>
/// <param name="Measure">What they are compared in.</param>
internal sealed record Standing(Contest Contest, Performance Own, Performance? Baseline, Measure Measure)
{
    /// <summary>For each case where both are known. Positive is better, whichever way the measure improves.</summary>
    public IReadOnlyList<(Case Case, double Lead)> Leads { get; } = Pair(Own.Rows, Baseline?.Rows ?? [], Measure);

    public bool IsComplete => Leads.Count == Own.Rows.Count;

    public bool HasFailure => Own.Rows.Concat(Baseline?.Rows ?? []).Any(row => row.IsFailed);

    public int Images => Contest.Cases.DistinctBy(input => input.Image).Count();

    /// <summary>Cases on one image are not independent, so with several images each image is one sample.</summary>
    public IEnumerable<double> Samples =>
        Images > 1
            ? Leads.GroupBy(pair => pair.Case.Image, pair => pair.Lead).Select(Estimate.MeanOf)
            : Leads.Select(pair => pair.Lead);

    /// <summary>Whether the signed-rank test applies, and could reach its level if it were the only one.</summary>
    public bool IsTestable => IsComplete && Own != Baseline && Images >= SignedRankTest.PairsNeeded(tests: 1);

    private static List<(Case, double)> Pair(IReadOnlyList<Row> own, IReadOnlyList<Row> baseline, Measure measure)
    {
        Dictionary<Case, double> reference = baseline
            .Where(row => Estimate.IsKnown(row, measure))
            .ToDictionary(row => row.Case, row => row.Measures[measure.Name]);
        double Lead(Row row) => measure.Sign * Estimate.Gap(row.Measures[measure.Name], reference[row.Case]);
        IEnumerable<Row> paired = own.Where(row => Estimate.IsKnown(row, measure) && reference.ContainsKey(row.Case));
        return [.. paired.Select(row => (row.Case, Lead(row)))];
    }
}
