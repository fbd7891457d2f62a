using Reproduce.Reporting.Figures.Kinds;

namespace Reproduce.Reporting.Figures;

/// <summary>
/// The figures of a definition that lists none: curves over each swept number, a heat map for each method that sweeps
/// two parameters, and the pictures of the first case.
/// </summary>
internal static class DefaultFigures
{
    private const int MaxSeparateImages = 4;
    private const int MaxPanelsPerMeasure = 4;

    public static IEnumerable<FigureSpec> Of(RowSelection results)
    {
        string[] meanOver = RowGroup.By(results.Rows, Axes.Image).Count > MaxSeparateImages ? [Axes.Image] : [];
        foreach (string axis in Axes.Noises.Select(noise => noise.Name).Union(results.Set.Parameters))
        {
            if (RowsSweeping(results, axis) is { Rows.Count: > 0 } sweeping)
                yield return Curve(sweeping, axis, meanOver);
        }

        foreach ((int index, RowGroup method) in RowGroup.By(results.Rows, Axes.Method).Index())
        {
            RowSelection own = results.With(method.Rows);
            string[] swept = [.. results.Set.Parameters.Where(axis => RowsSweeping(own, axis).Rows.Count > 0)];
            if (swept is not [string x, string y, ..])
                continue;
            string name = index == 0 ? "heatmap" : $"heatmap-{index + 1}";
            string caption = $"{results.RankBy.Title} of {MethodVariant.Of(method.First).Name} over "
                + $"{AxisText.Title(x)} and {AxisText.Title(y)}.";
            var map = new HeatMap(x, y, results.RankBy, new([], [], meanOver));
            yield return WithRows(own, AtBest(own, x, y), new(name, caption, map));
        }

        RowSelection rows = results.With(results.Rows.Where(row => row.Case == results.Rows[0].Case));
        yield return WithRows(rows, AtBest(rows), new("pictures", "The first case.", Pictures.Default));
    }

    private static FigureSpec Curve(RowSelection sweeping, string axis, string[] meanOver)
    {
        RowSelection held = AtBest(sweeping, axis);
        IReadOnlyList<string> varying = new AxisLayout(held, [axis], meanOver).AddedAxes;
        string series = varying.Contains(Axes.Method) || varying.Count == 0 ? Axes.Method : varying[0];
        bool isCrowded = RowGroup.By(held.Rows, [.. varying.Except([series])]).Count > MaxPanelsPerMeasure;
        var curves = new Curves(axis, isCrowded ? [sweeping.RankBy] : [], new([series], [], meanOver));
        string name = "curve-" + string.Concat(axis.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));
        return WithRows(sweeping, held, new(name, $"Against {AxisText.Title(axis)}.", curves));
    }

    private static FigureSpec WithRows(RowSelection all, RowSelection held, FigureSpec spec) =>
        spec with
        {
            Select = _ => held,
            Notes = held.Rows.Count < all.Rows.Count
                ? [$"Other swept parameters are held at their best mean {all.RankBy.Title} over this figure's "
                    + "results, against the clean images."]
                : [],
        };

    /// <summary>The rows of the methods that have several numbers on the axis, for otherwise equal cases.</summary>
    private static RowSelection RowsSweeping(RowSelection results, string axis)
    {
        bool HasSeveral(RowGroup input) =>
            input.Rows.Select(row => Axes.Number(row, axis)).OfType<double>().Distinct().Count() > 1;
        string[] others = [.. results.Set.CaseAxes.Except([axis])];
        bool Sweeps(RowGroup method) => RowGroup.By(method.Rows, others).Exists(HasSeveral);
        return results.With(RowGroup.By(results.Rows, Axes.Method).Where(Sweeps).SelectMany(method => method.Rows));
    }

    /// <summary>Keeps each method's best combination of swept parameters, apart from the free ones.</summary>
    private static RowSelection AtBest(RowSelection results, params string[] free)
    {
        Func<Row, MethodVariant> variantOf = results.VariantSelector(free);
        IEnumerable<Row> best = RowGroup.By(results.Rows, Axes.Method)
            .SelectMany(method => MethodVariant.OnSharedCases(method.Rows, variantOf))
            .SelectMany(variants => MethodVariant.Rank(variants, results.RankBy)[0]);
        return results.With(best);
    }
}
