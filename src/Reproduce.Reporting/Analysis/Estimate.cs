using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Reproduce.Reporting.Analysis;

/// <summary>A mean, and the half-width of its 95% Student's t interval if there are several samples.</summary>
internal readonly record struct Estimate(double Mean, double? HalfWidth)
{
    /// <summary>Summed in ascending order, so that the order of the rows cannot change the last digit.</summary>
    public static double MeanOf(IEnumerable<double> values) => WithoutOverflow(Enumerable.Average, [.. values.Order()]);

    /// <summary>Subtracts, but gives 0 and not NaN for two perfect results, whose PSNR is infinite.</summary>
    public static double Difference(double first, double second) => first == second ? 0 : first - second;

    public static Estimate Of(IEnumerable<double> samples)
    {
        double[] sorted = [.. samples.Order()];
        double mean = MeanOf(sorted);
        if (sorted.Length < 2 || !double.IsFinite(mean))
            return new(mean, null);
        double quantile = StudentT.InvCDF(0, 1, sorted.Length - 1, 0.975);
        return new(mean, quantile * WithoutOverflow(Statistics.StandardDeviation, sorted) / Math.Sqrt(sorted.Length));
    }

    /// <summary>Each draw is one sample. Null if any row has no value, since a mean of the rest is biased.</summary>
    public static Estimate? Of(IReadOnlyList<Row> rows, Measure measure)
    {
        if (rows.Count == 0 || !rows.All(row => IsMeasured(row, measure)))
            return null;
        IEnumerable<double> draws = rows.GroupBy(row => row.Case.Seed).Select(draw => Samples.Mean(draw, measure));
        return new(Samples.Mean(rows, measure), Samples.CountDraws(rows) > 1 ? Of(draws).HalfWidth : null);
    }

    public static bool IsMeasured(Row row, Measure measure) =>
        !row.IsFailed && row.Measure(measure.Name) is { } value && !double.IsNaN(value);

    /// <summary>Scales by a power of two, which is exact, so that sums and squares stay within range.</summary>
    private static double WithoutOverflow(Func<IEnumerable<double>, double> statistic, double[] values)
    {
        double largest = values.Max(Math.Abs);
        int exponent = double.IsNormal(largest) ? Math.ILogB(largest) : 0;
        return Math.ScaleB(statistic(values.Select(value => Math.ScaleB(value, -exponent))), exponent);
    }
}
