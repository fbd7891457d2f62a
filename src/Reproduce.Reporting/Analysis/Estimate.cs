using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Reproduce.Experiments.Running;

namespace Reproduce.Reporting.Analysis;

/// <summary>A mean, and half the width of its 95% Student interval if there are several samples.</summary>
internal readonly record struct Estimate(double Mean, double? Margin)
{
    public static Estimate Of(IReadOnlyList<double> samples)
    {
        double mean = samples.Average();
        return new(
            mean,
            samples.Count > 1 && double.IsFinite(mean)
                ? StudentT.InvCDF(0, 1, samples.Count - 1, 0.975) * samples.StandardDeviation() / Math.Sqrt(samples.Count)
                : null
        );
    }

    /// <summary>Each seed is one sample. Null if any row failed, since a mean of the rest would flatter.</summary>
    public static Estimate? Of(IReadOnlyList<Row> rows, string measure) =>
        rows.Count == 0 || rows.Any(row => row.Measure(measure) is null)
            ? null
            : Of([.. rows.GroupBy(row => row.Cell.Case.Seed).Select(seed => seed.Average(row => row.Measure(measure)!.Value))]);
}
