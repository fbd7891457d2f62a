namespace Reproduce.Reporting.Analysis;

/// <summary>Some rows of the experiment <paramref name="Set"/>, and the measure that decides which is best.</summary>
internal sealed record RowSelection(RowSet Set, IReadOnlyList<Row> Rows, Measure RankBy)
{
    /// <summary>The axes on which two rows of one method and one case can differ.</summary>
    public IReadOnlyList<string> SettingAxes { get; } = [.. Set.Parameters, Axes.Search];

    /// <summary>All the rows. They are ranked by PSNR by default, or by the first measure if PSNR is absent.</summary>
    public static RowSelection Of(RowSet set, Measure? rankBy = null)
    {
        rankBy ??= set.Listed.FirstOrDefault(measure => measure.Name == Measures.Psnr.Name, set.Listed[0]);
        List<Row> rows = MethodVariant.WithDistinctNames(MethodVariant.WithSharedMasks(set.Rows));
        return new(set with { Rows = rows }, rows, rankBy);
    }

    public RowSelection With(IEnumerable<Row> rows) => this with { Rows = [.. rows] };

    public RowSelection Where(RowFilter filter) => With(filter.Apply(Rows));

    public bool IsCaseAxis(string axis) => axis == Axes.Source || Set.CaseAxes.Contains(axis);

    /// <summary>
    /// The settings that vary among rows with the same case and the same values on the given axes. A parameter that
    /// only follows the case, through <c>by</c>, is not swept.
    /// </summary>
    public List<string> SweptAxes(IEnumerable<Row> rows, IReadOnlyList<string> given)
    {
        var sweeps = rows.GroupBy(row => (row.Case, new GroupKey(row, given))).Select(Enumerable.ToArray).ToList();
        return [.. SettingAxes.Where(axis => sweeps.Exists(sweep => Axes.Varies(sweep, axis)))];
    }

    public Dictionary<MethodVariant, List<string>> SweptAxesByVariant(IReadOnlyList<string> given) =>
        Rows.GroupBy(MethodVariant.Of).ToDictionary(rows => rows.Key, rows => SweptAxes(rows, given));

    /// <summary>Maps a row to its variant with the swept parameters, apart from the ignored ones.</summary>
    public Func<Row, MethodVariant> VariantSelector(params IReadOnlyList<string> ignored)
    {
        Dictionary<MethodVariant, List<string>> swept = SweptAxesByVariant(ignored);
        return row => MethodVariant.Of(row, swept[MethodVariant.Of(row)]);
    }

    /// <summary>Maps some of the rows to what distinguishes their cases from the rest, such as "10% noise".</summary>
    public Func<IReadOnlyList<Row>, string> CaseDescriber()
    {
        Row[] cases = [.. Rows.DistinctBy(row => row.Case)];
        var valueCounts = Set.CaseAxes.ToDictionary(axis => axis, axis => RowGroup.By(cases, axis).Count);
        return rows =>
        {
            List<string> parts = [];
            foreach (string axis in Set.CaseAxes)
            {
                List<RowGroup> values = RowGroup.By(rows, axis);
                if (values.Count < valueCounts[axis])
                    parts.Add(string.Join(" or ", values.Select(value => AxisText.Description(value.First, [axis]))));
            }

            int others = rows.DistinctBy(row => row.Case).Count() - 1;
            return Prose.JoinNonEmpty(parts) is { Length: > 0 } text ? text : $"{rows[0].Case} and {others} more";
        };
    }
}
