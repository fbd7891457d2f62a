using Reproduce.Experiments;
using Reproduce.Experiments.Results;

namespace Reproduce.Reporting.Analysis;

/// <summary>
/// Completes the axes that a table, a figure or a claim names, so that rows which agree on all of them are one
/// contestant's, and differ only in the seed and in what was asked to be averaged.
/// </summary>
internal sealed class Arrangement
{
    private const string Varies = "varies";

    private readonly Results results;
    private readonly List<string> axes;
    private readonly string[] caseAxes;
    private readonly Dictionary<Position, int> casesAt;

    public Arrangement(Results results, IReadOnlyList<string> named, IReadOnlyList<string> meanOver)
    {
        this.results = results;
        axes = [.. named, .. CaseAxesToAdd(results, named, meanOver)];
        if (!axes.Contains(Axes.Method) && Axes.Varies(results.Rows, Axes.Method))
            axes.Add(Axes.Method);

        Dictionary<Entrant, List<string>> swept = results.Rows
            .GroupBy(Entrant.Of)
            .ToDictionary(rows => rows.Key, rows => results.SweptIn(rows, named));
        string[] sweptByAny = [.. results.SettingAxes.Intersect(swept.Values.SelectMany(own => own))];
        Rows = HideWhatFollowsTheCase(swept, sweptByAny);
        axes.AddRange(Splitting(Rows, axes, sweptByAny));
        Added = axes[named.Count..];
        Cells = Group.By(Rows, axes);

        caseAxes = [.. axes.Where(results.IsOfCase)];
        casesAt = Group.By(Rows, caseAxes)
            .ToDictionary(group => group.Position, group => group.Rows.DistinctBy(row => row.Case).Count());
        Averaged = [.. meanOver.Where(axis => Cells.Exists(cell => cell.Varies(axis)))];
    }

    /// <summary>The rows to group. A parameter that follows an averaged axis may read "varies" in them.</summary>
    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The axes that vary and were not named.</summary>
    public IReadOnlyList<string> Added { get; }

    public IReadOnlyList<string> AddedCaseAxes => [.. Added.Where(results.IsOfCase)];

    /// <summary>The rows by all the axes, named and added.</summary>
    public List<Group> Cells { get; }

    /// <summary>Those of the axes to average on which some cell has several values.</summary>
    public IReadOnlyList<string> Averaged { get; }

    public int Seeds => Cells.Max(cell => cell.Rows.DistinctBy(row => row.Case.Seed).Count());

    /// <summary>How many cases a complete mean in this cell's place has.</summary>
    public int CasesDue(Group cell) => casesAt[new(cell.First, caseAxes)];

    public bool IsPartial(Group cell) => cell.Rows.Count < CasesDue(cell);

    /// <summary>What a reader must be told about the means.</summary>
    public IEnumerable<string> Notes(bool showsIntervals)
    {
        if (Averaged.Except([Axes.Seed]).Any())
            yield return $"Means over {string.Join(" and ", Averaged)}.";
        if (Seeds > 1)
            yield return $"Means of {Seeds} seeds{(showsIntervals ? ", with 95% intervals" : "")}.";
    }

    /// <summary>An axis that follows from the others, as a blur from a condition's name, is not needed.</summary>
    private static List<string> CaseAxesToAdd(Results results, IEnumerable<string> named, IEnumerable<string> meanOver)
    {
        string[] known = [.. named.Where(results.IsOfCase), .. meanOver, Axes.Seed];
        return Splitting([.. results.Rows.DistinctBy(row => row.Case)], known, results.Set.CaseAxes.Except(known));
    }

    /// <summary>Each of all the axes that still varies, given the known ones and those added before it.</summary>
    private static List<string> Splitting(IReadOnlyList<Row> rows, IReadOnlyList<string> known, IEnumerable<string> all)
    {
        List<string> added = [];
        List<Group> groups = Group.By(rows, known);
        foreach (string axis in all)
        {
            if (!groups.Exists(group => group.Varies(axis)))
                continue;
            added.Add(axis);
            groups = Group.By(rows, [.. known, .. added]);
        }

        return added;
    }

    private static Row Hide(Row row, string axis)
    {
        if (axis == Axes.Search)
            return row with { Search = row.Search! with { Extent = Varies } };
        return row with { Parameters = new NamedValues([.. row.Parameters.Without([axis]), (axis, Varies)]) };
    }

    /// <summary>One method's sweep of μ must not split the mean of another, whose μ is set for each image.</summary>
    private List<Row> HideWhatFollowsTheCase(Dictionary<Entrant, List<string>> swept, string[] sweptByAny)
    {
        Dictionary<Position, string[]> hidden = [];
        foreach (Group group in Group.By(results.Rows, axes))
            hidden[group.Position] = [.. sweptByAny.Except(swept[Entrant.Of(group.First)]).Where(group.Varies)];
        return [.. results.Rows.Select(row => hidden[new(row, axes)].Aggregate(row, Hide))];
    }
}
