using MathNet.Numerics.Statistics;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Published;

/// <summary>How close our PSNR is to the published one, over the comparable cells. A failed cell counts as a miss.</summary>
internal static class Agreement
{
    public static string Headline(IReadOnlyList<Comparison> all)
    {
        List<Comparison> comparable = [.. all.Where(item => item.IsComparable)];
        return comparable.Count == 0
            ? $"None of the {all.Count} published cells can be compared, because this run has none of the paper's own images."
            : $"Of {comparable.Count} comparable cells, {Within(comparable, 0.25)} are within 0.25 dB of the published PSNR and {Within(comparable, 0.5)} are within 0.5 dB.";
    }

    public static Table? Table(IReadOnlyList<Comparison> all)
    {
        List<Comparison> comparable = [.. all.Where(item => item.IsComparable)];
        if (comparable.Count == 0)
            return null;
        Heading[] headings =
        [
            new("Experiment", "experiment"),
            new("Method", "method"),
            new("Cells", "cells"),
            new("Within 0.25 dB", "within_0.25"),
            new("Within 0.5 dB", "within_0.5"),
            new("Median distance", "median_distance"),
            new("Mean distance", "mean_distance"),
            new("Mean difference", "mean_difference"),
            new("Contradict own RE", "contradict_own_re"),
        ];
        IEnumerable<Entry[]> lines = comparable
            .GroupBy(item => (item.Experiment, Method: RowAxes.Value(item.Rows[0], "method")))
            .Select(group => Line(group.Key.Experiment, group.Key.Method, [.. group]));
        string[] notes =
        [
            $"In dB of PSNR, ours less the published. A cell is comparable when it is on the paper's own image: {string.Join(", ", comparable.Select(item => item.Rows[0]["image"]).Distinct())}.",
            "The last column counts published cells whose PSNR and RE cannot both be right for that image.",
        ];
        return new("agreement", "Agreement with the published numbers", 2, headings, [.. lines, Line("All", "", comparable)], notes);
    }

    private static int Within(List<Comparison> cells, double decibels) =>
        cells.Count(item => item.Difference("psnr") is { } gap && Math.Abs(gap) <= decibels);

    private static Entry[] Line(string experiment, string method, List<Comparison> cells)
    {
        double[] gaps = [.. cells.Select(item => item.Difference("psnr")).OfType<double>()];
        Entry Statistic(Func<double> value, bool signed = false) =>
            gaps.Length < cells.Count
                ? new("failed")
                : new(signed ? Measures.Signed("psnr", value()) : Measures.Format("psnr", value()), Measures.Fixed(value(), 4));
        return
        [
            new(experiment),
            new(method),
            .. ((int[])[cells.Count, Within(cells, 0.25), Within(cells, 0.5)]).Select(count => new Entry(Numbers.Format(count))),
            Statistic(() => gaps.Select(Math.Abs).Median()),
            Statistic(() => gaps.Average(Math.Abs)),
            Statistic(gaps.Average, signed: true),
            new(Numbers.Format(cells.Count(item => item.ContradictsItself))),
        ];
    }
}
