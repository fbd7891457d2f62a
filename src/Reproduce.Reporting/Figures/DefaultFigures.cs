using Reproduce.Experiments.Results;
using Reproduce.Imaging.Degrading;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Kinds;

namespace Reproduce.Reporting.Figures;

/// <summary>
/// For a definition with no figures: a curve over each swept number, a heat map where a method sweeps two, and one set
/// of pictures.
/// </summary>
internal static class DefaultFigures
{
    private const int ImagesApart = 4;
    private const int PanelsApart = 4;

    public static IEnumerable<FigureSpec> Of(Results results)
    {
        string[] pooled = Group.By(results.Rows, Axes.Image).Count > ImagesApart ? [Axes.Image] : [];
        IEnumerable<DegradationSetting> numeric = Degradation.Settings.Where(setting => setting.Choices.Count == 0);
        foreach (string axis in numeric.Select(setting => setting.Name).Union(results.Set.Parameters))
        {
            if (Sweeping(results, axis) is { Rows.Count: > 0 } sweeping)
                yield return Curve(sweeping, axis, pooled);
        }

        foreach ((int index, Group method) in Group.By(results.Rows, Axes.Method).Index())
        {
            Results own = results.With(method.Rows);
            string[] swept = [.. results.Set.Parameters.Where(parameter => Sweeping(own, parameter).Rows.Count > 0)];
            if (swept is not [string x, string y, ..])
                continue;
            string name = index == 0 ? "heatmap" : $"heatmap-{index + 1}";
            string caption = $"{results.Aim.Title} of {Entrant.Of(method.First).Name} over "
                + $"{AxisText.Title(x)} and {AxisText.Title(y)}.";
            var map = new HeatMap(x, y, results.Aim, new([], [], pooled));
            yield return Holding(own, AtBest(own, x, y), new(name, caption, HeatMap.Kind, map));
        }

        Results first = results.With(results.Rows.Where(row => row.Case == results.Rows[0].Case));
        yield return Holding(first, AtBest(first), new("pictures", "The first case.", Pictures.Kind, Pictures.Plain));
    }

    private static FigureSpec Curve(Results sweeping, string axis, string[] pooled)
    {
        Results held = AtBest(sweeping, axis);
        IReadOnlyList<string> varying = new Arrangement(held, [axis], pooled).Added;
        string series = varying.Contains(Axes.Method) || varying.Count == 0 ? Axes.Method : varying[0];
        bool isCrowded = Group.By(held.Rows, [.. varying.Except([series])]).Count > PanelsApart;
        var curves = new Curves(axis, isCrowded ? [sweeping.Aim] : [], new([series], [], pooled));
        string name = "curve-" + string.Concat(axis.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));
        return Holding(sweeping, held, new(name, $"Against {AxisText.Title(axis)}.", Curves.Kind, curves));
    }

    private static FigureSpec Holding(Results all, Results held, FigureSpec spec) =>
        spec with
        {
            Select = _ => held,
            Remarks = held.Rows.Count < all.Rows.Count
                ? ["Other swept parameters are held at their best against the clean images."]
                : [],
        };

    /// <summary>The rows of the methods that meet several numbers on an axis with all other input the same.</summary>
    private static Results Sweeping(Results results, string axis)
    {
        bool HasSeveral(Group input) =>
            input.Rows.Select(row => Axes.Number(row, axis)).OfType<double>().Distinct().Count() > 1;
        bool Sweeps(Group method) => Group.By(method.Rows, [.. results.Set.CaseAxes.Except([axis])]).Exists(HasSeveral);
        return results.With(Group.By(results.Rows, Axes.Method).Where(Sweeps).SelectMany(method => method.Rows));
    }

    /// <summary>
    /// Keeps, for each method, the best combination of its swept parameters other than the free ones.
    /// </summary>
    private static Results AtBest(Results results, params string[] free)
    {
        Func<Row, Contestant> contestantOf = Contestant.Among(results, free);
        List<Group> methods = Group.By(results.Rows, Axes.Method);
        IEnumerable<Contest> contests = methods.SelectMany(method => Contest.Of(method.Rows, contestantOf));
        return results.With(contests.SelectMany(contest => Contest.Ranked(contest.Performances, results.Aim)[0].Rows));
    }
}
