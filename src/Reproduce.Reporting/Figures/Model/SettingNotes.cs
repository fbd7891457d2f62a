namespace Reproduce.Reporting.Figures.Model;

/// <summary>Footnotes on the settings of a figure's rows that its axes, titles and legend do not show.</summary>
internal static class SettingNotes
{
    public static IEnumerable<string> Shared(RowSelection results, IReadOnlyList<string> shown) =>
        DescribeShared(results, shown) is { Length: > 0 } text ? [$"Setting: {text}."] : [];

    /// <summary>
    /// What all the rows share: the image, blur and noise, any setting that is not at its default, and any that has
    /// other values elsewhere in the experiment.
    /// </summary>
    public static string DescribeShared(RowSelection results, IReadOnlyList<string> shown)
    {
        Row first = results.Rows[0];
        string[] usual = [Axes.Method, Axes.Image, "blur", .. first.Case.ShownSettings.Select(each => each.Name)];
        IEnumerable<string> axes = results.Set.CaseAxes.Prepend(Axes.Method).Except(shown)
            .Where(axis => usual.Contains(axis) || Axes.Varies(results.Set.Rows, axis))
            .Where(axis => !Axes.Varies(results.Rows, axis));
        return AxisText.Description(first, axes);
    }

    /// <summary>The values at which each method's swept parameters are held, apart from the shown ones.</summary>
    public static IEnumerable<string> Held(RowSelection results, IReadOnlyList<string> shown)
    {
        Dictionary<MethodVariant, List<string>> swept = results.With(results.Set.Rows).SweptAxesByVariant([]);
        List<RowGroup> methods = RowGroup.By(results.Rows, Axes.Method);
        List<string> phrases = [];
        foreach (RowGroup method in methods)
        {
            var variant = MethodVariant.Of(method.First);
            string values = ValuesOf(results.With(method.Rows), [.. swept[variant].Except(shown)]);
            if (values != "")
                phrases.Add(methods.Count == 1 ? values : $"{variant.Name} at {values}");
        }

        return phrases.Count == 0 ? [] : [$"Held fixed: {string.Join("; ", phrases)}."];
    }

    /// <summary>"μ = 4", or "μ = 4 (10% noise) or μ = 8 (30% noise)" if the value depends on the case.</summary>
    private static string ValuesOf(RowSelection method, string[] axes)
    {
        int cases = method.Rows.DistinctBy(row => row.Case).Count();
        Func<IReadOnlyList<Row>, string> describeCases = method.CaseDescriber();
        string Describe(RowGroup setting) =>
            setting.Rows.DistinctBy(row => row.Case).Count() == cases
                ? AxisText.Phrase(setting.First, axes)
                : $"{AxisText.Phrase(setting.First, axes)} ({describeCases(setting.Rows)})";
        return string.Join(" or ", RowGroup.By(method.Rows, axes).Select(Describe));
    }
}
