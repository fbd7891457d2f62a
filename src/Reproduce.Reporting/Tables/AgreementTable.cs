using MathNet.Numerics.Statistics;
using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>The agreement with the published numbers, by experiment and method.</summary>
internal static class AgreementTable
{
    public const string Name = "agreement";

    /// <summary>Null if no cell is comparable.</summary>
    public static ResultTable? Build(Agreement? agreement)
    {
        if (agreement is not { Cells.Count: > 0 })
            return null;
        ColumnHeading Within(double tolerance) =>
            new($"Within {agreement.DistanceText(tolerance)}", $"within_{NumberText.Short(tolerance)}");
        ColumnHeading[] headings =
        [
            new("Experiment", "experiment"),
            new("Method", "method"),
            new("Cells", "cells"),
            Within(agreement.TightTolerance),
            Within(agreement.Tolerance),
            new("Median distance", "median_distance"),
            new("Mean distance", "mean_distance"),
            new("Mean difference", "mean_difference"),
            new("Contradict own RE", "contradict_own_re"),
            .. agreement.OtherMeasures.Select(HeadingOf),
        ];
        IEnumerable<TableEntry[]> LinesOf(IEnumerable<PublishedComparison> cells) =>
            cells
                .GroupBy(item => (Experiment: NameOf(item), Variant: MethodVariant.Of(item.Rows[0])))
                .Select(group => Line(agreement, group.Key.Experiment, group.Key.Variant.Name, [.. group]));
        TableEntry[] total = Line(agreement, "All", "", [.. agreement.Cells]);
        List<TableEntry[]> lines = [.. LinesOf(agreement.Cells), total, .. LinesOf(agreement.Alternatives)];
        string unit = agreement.Measure.Unit == "" ? "" : $"{agreement.Measure.Unit} of ";
        string images = string.Join(", ", agreement.Cells.Select(item => item.Rows[0].Case.Image.Name).Distinct());
        return new(Name, "Agreement with the published numbers", 2, headings, lines)
        {
            Notes =
            [
                $"In {unit}{agreement.Measure.Title}, ours less the published. "
                    + $"A cell is comparable when it is on the paper's own image: {images}.",
                "A published cell contradicts its own RE if its PSNR and RE cannot both be right for that image.",
                .. Agreement.DisclosuresOf(agreement.Cells.Concat(agreement.Alternatives)),
            ],
        };
    }

    private static string NameOf(PublishedComparison item) =>
        item.Alternative is { } alternative ? $"{item.Experiment} ({alternative.Kind})" : item.Experiment;

    private static ColumnHeading HeadingOf(Measure other) =>
        new($"{other.Title} within {Agreement.ToleranceText(other)}", $"{other.Name}_near") { IsMinor = true };

    private static TableEntry[] Line(Agreement agreement, string name, string method, List<PublishedComparison> cells)
    {
        double[] differences = [.. cells.Select(item => item.Difference(agreement.Measure)).OfType<double>()];
        int CountNear(Measure other) => cells.Count(item => Agreement.Agrees(item, other));
        TableEntry Statistic(Func<double> compute, Func<double, string> format)
        {
            if (differences.Length < cells.Count)
                return TableEntry.Missing(cells.SelectMany(item => item.Rows));
            return new(format(compute()), ComparisonFile.Text(agreement.Measure, compute()));
        }

        return
        [
            new(name),
            new(method),
            TableEntry.Count(cells.Count),
            TableEntry.Count(agreement.CountWithin(cells, agreement.TightTolerance)),
            TableEntry.Count(agreement.CountWithin(cells, agreement.Tolerance)),
            Statistic(() => differences.Select(Math.Abs).Median(), agreement.Measure.Format),
            Statistic(() => Estimate.MeanOf(differences.Select(Math.Abs)), agreement.Measure.Format),
            Statistic(() => Estimate.MeanOf(differences), agreement.Measure.Signed),
            TableEntry.Count(cells.Count(item => item.ContradictsOwnRe)),
            .. agreement.OtherMeasures.Select(CountNear).Select(TableEntry.Count),
        ];
    }
}
