namespace Reproduce.Reporting.Analysis;

/// <summary>
/// Groups rows by the axes that a table, figure or claim names, and by every other axis that varies. The rows of a
/// group then belong to one method variant, and differ only in the seed and in the <c>mean_over</c> axes.
/// </summary>
internal sealed class AxisLayout
{
    private const string Varies = "varies";

    private readonly RowSelection results;
    private readonly List<string> axes;
    private readonly string[] caseAxes;
    private readonly Dictionary<GroupKey, int> caseCounts;

    public AxisLayout(RowSelection results, IReadOnlyList<string> named, IReadOnlyList<string> meanOver)
    {
        this.results = results;
        axes = [.. named, .. CaseAxesToAdd(named, meanOver)];
        if (!axes.Contains(Axes.Method) && Axes.Varies(results.Rows, Axes.Method))
            axes.Add(Axes.Method);

        Dictionary<MethodVariant, List<string>> swept = results.SweptAxesByVariant(named);
        string[] sweptByAny = [.. results.SettingAxes.Intersect(swept.Values.SelectMany(own => own))];
        Rows = HidePerCaseParameters(swept, sweptByAny);
        axes.AddRange(AxesThatSplit(Rows, [.. axes], sweptByAny));
        AddedAxes = axes[named.Count..];
        Groups = RowGroup.By(Rows, axes);

        caseAxes = [.. axes.Where(results.IsCaseAxis)];
        caseCounts = RowGroup.By(Rows, caseAxes)
            .ToDictionary(group => group.Key, group => group.Rows.DistinctBy(row => row.Case).Count());
        AveragedAxes = [.. meanOver.Where(axis => Groups.Exists(group => group.Varies(axis)))];
    }

    /// <summary>The rows to group. A parameter that is set by an averaged axis may have the value "varies".</summary>
    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The axes that vary and were not named.</summary>
    public IReadOnlyList<string> AddedAxes { get; }

    public IReadOnlyList<string> AddedCaseAxes => [.. AddedAxes.Where(results.IsCaseAxis)];

    /// <summary>The axes under <c>mean_over</c> that vary within a group.</summary>
    public IReadOnlyList<string> AveragedAxes { get; }

    /// <summary>The rows, grouped by the named and the added axes.</summary>
    public List<RowGroup> Groups { get; }

    /// <summary>How many cases the group has if its method ran on all of them.</summary>
    public int ExpectedCases(RowGroup group) => caseCounts[new(group.First, caseAxes)];

    public bool IsPartial(RowGroup group) => group.Rows.Count < ExpectedCases(group);

    /// <summary>Footnotes that say what was averaged, and what varies unseen.</summary>
    public IEnumerable<string> Notes(bool showsIntervals)
    {
        if (AveragedAxes.Except([Axes.Seed]).Any())
            yield return $"Means over {Prose.List(AveragedAxes)}.";
        int draws = Groups.Max(group => Samples.CountDraws(group.Rows));
        if (draws > 1)
            yield return $"Means of {draws} seeds{(showsIntervals ? ", with 95% intervals" : "")}.";
        foreach (string axis in AveragedAxes.Where(HasUnevenValues))
            yield return $"The means are not all over the same values of {AxisText.Noun(axis)}.";

        // A condition's name stands for all its settings.
        string[] named = [.. axes, .. AveragedAxes];
        if (named.Contains(Axes.Condition))
            yield break;
        IEnumerable<string> unseen = results.Set.CaseAxes.Except([.. named, Axes.Seed, Axes.Condition]);
        if (unseen.Where(axis => Axes.Varies(Rows, axis)).Select(AxisText.Noun).ToList() is [_, ..] varying)
            yield return $"The cases also differ in {Prose.List(varying)}.";
    }

    private bool HasUnevenValues(string axis) =>
        RowGroup.By(Rows, caseAxes)
            .Select(group => group.Rows.Select(row => Axes.Identity(row, axis)).ToHashSet())
            .Distinct(HashSet<object>.CreateSetComparer())
            .Count() > 1;

    /// <summary>The varying case axes, except those that shown ones determine (a condition fixes its blur).</summary>
    private List<string> CaseAxesToAdd(IEnumerable<string> named, IReadOnlyList<string> meanOver)
    {
        Row[] cases = [.. results.Rows.DistinctBy(row => row.Case)];
        string[] shown = [.. named.Where(results.IsCaseAxis), Axes.Seed];
        string[] others = [.. results.Set.CaseAxes.Except([.. shown, .. meanOver])];
        List<string> added = AxesThatSplit(cases, [.. shown, .. meanOver], others);

        // An averaged axis may determine another, as when each blur has noise levels of its own. That one must split
        // too. Only a mean over conditions includes what they fix, and a condition's name alone splits nothing.
        string[] known = [.. shown, .. added, .. meanOver.Intersect([Axes.Condition])];
        return [.. added, .. AxesThatSplit(cases, known, others.Except([Axes.Condition]))];
    }

    /// <summary>The axes that still vary within groups by the known axes and those added so far.</summary>
    private static List<string> AxesThatSplit(IReadOnlyList<Row> rows, string[] known, IEnumerable<string> candidates)
    {
        List<string> added = [];
        List<RowGroup> groups = RowGroup.By(rows, known);
        foreach (string axis in candidates)
        {
            if (!groups.Exists(group => group.Varies(axis)))
                continue;
            added.Add(axis);
            groups = RowGroup.By(rows, [.. known, .. added]);
        }

        return added;
    }

    private static Row Hide(Row row, string axis)
    {
        if (axis == Axes.Search)
            return row with { Search = row.Search! with { Description = Varies } };
        return row with { Parameters = new NamedValues([.. row.Parameters.Without([axis]), (axis, Varies)]) };
    }

    /// <summary>
    /// Replaces by "varies" a parameter that a method sets per case and another method sweeps. Otherwise the sweep of μ
    /// would split the mean of a method whose μ is set for each image.
    /// </summary>
    private List<Row> HidePerCaseParameters(Dictionary<MethodVariant, List<string>> swept, string[] sweptByAny)
    {
        Dictionary<GroupKey, string[]> hidden = [];
        foreach (RowGroup group in RowGroup.By(results.Rows, axes))
            hidden[group.Key] = [.. sweptByAny.Except(swept[MethodVariant.Of(group.First)]).Where(group.Varies)];
        return [.. results.Rows.Select(row => hidden[new(row, axes)].Aggregate(row, Hide))];
    }
}
