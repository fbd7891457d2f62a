using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Figures;

/// <summary>For a definition with no figures: a curve over each swept number, a heat map where a method sweeps two, and one set of pictures.</summary>
internal static class DefaultFigures
{
    private const int ImagesApart = 4;

    public static IEnumerable<(FigureSpec Spec, Results Rows)> Of(Results results)
    {
        string[] pooled = results.Experiment.Images.Count > ImagesApart ? ["image"] : [];
        foreach (string axis in ((string[])["noise", "gaussian_noise"]).Concat(results.Experiment.Parameters))
        {
            List<Row> rows = Sweeping(results.Rows, axis);
            if (rows.Count == 0)
                continue;
            Results held = AtBest(results with { Rows = rows }, axis);
            List<string> varying = held.Unexplained(held.Rows, [axis, .. pooled]);
            string[] series = varying.Contains("method") || varying.Count == 0 ? ["method"] : [varying[0]];
            bool crowded = Group.By(held.Rows, [.. varying.Except(series)]).Count > 4;
            FigureSpec curves = Spec("curves", "curve-" + Safe(axis), $"Against {RowAxes.Title(axis)}.", held, rows);
            yield return (curves with { X = axis, Y = crowded ? ["psnr"] : [], Series = series, MeanOver = pooled }, held);
        }

        foreach ((int index, Group method) in Group.By(results.Rows, "method").Index())
        {
            string[] swept = [.. results.Experiment.Parameters.Where(parameter => Sweeping(method.Rows, parameter).Count > 0)];
            if (swept is not [string x, string y, ..])
                continue;
            Results held = AtBest(results with { Rows = method.Rows }, x, y);
            string caption = $"PSNR of {method.Key} over {RowAxes.Title(x)} and {RowAxes.Title(y)}.";
            FigureSpec map = Spec("heatmap", index == 0 ? "heatmap" : $"heatmap-{index + 1}", caption, held, method.Rows);
            yield return (map with { X = x, Y = [y], MeanOver = pooled }, held);
        }

        List<Row> first = [.. results.Rows.Where(row => row.Cell.Case == results.Rows[0].Cell.Case)];
        Results best = AtBest(results with { Rows = first });
        yield return (Spec("pictures", "pictures", "The first case.", best, first), best);
    }

    private static string Safe(string axis) => string.Concat(axis.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));

    private static FigureSpec Spec(string kind, string name, string caption, Results held, IReadOnlyList<Row> all) =>
        new(kind, name, caption)
        {
            Remarks = held.Rows.Count < all.Count ? ["Other swept parameters are held at their best against the clean images."] : [],
        };

    /// <summary>The rows of the methods that meet several numbers on an axis with all other input the same.</summary>
    private static List<Row> Sweeping(IReadOnlyList<Row> rows, string axis) =>
        [
            .. Group
                .By(rows, "method")
                .Where(method =>
                    Group
                        .By(method.Rows, [.. Columns.OfCase.Except([axis])])
                        .Exists(input => input.Rows.Select(row => RowAxes.Number(row, axis)).OfType<double>().Distinct().Skip(1).Any())
                )
                .SelectMany(method => method.Rows),
        ];

    /// <summary>Keeps, for each method, the combination of its other swept parameters with the best mean PSNR.</summary>
    private static Results AtBest(Results results, params string[] free) =>
        results with
        {
            Rows =
            [
                .. Group
                    .By(results.Rows, "method")
                    .SelectMany(method =>
                        Group
                            .By(method.Rows, results.Unexplained(method.Rows, [.. Columns.OfCase, .. free]))
                            .MaxBy(variant => Estimate.Of(variant.Rows, "psnr")?.Mean ?? double.MinValue)!
                            .Rows
                    ),
            ],
        };
}
