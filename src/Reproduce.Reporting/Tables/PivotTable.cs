using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>Builds the table that an entry under <c>tables</c> describes.</summary>
internal sealed class PivotTable
{
    private readonly RowSelection results;
    private readonly TableSpec spec;
    private readonly IReadOnlyList<PublishedComparison> published;
    private readonly HashSet<RecordedMethod> quotedMethods;
    private readonly AxisLayout layout;
    private readonly string[] rowAxes;
    private readonly List<ValueColumn> columns;

    /// <summary>The table compares its numbers with <c>published</c>, and shows <c>quoted</c> beside them.</summary>
    /// <exception cref="BadInputException">No row matches the table's <c>where</c>.</exception>
    public PivotTable(RowSelection all, TableSpec spec, IReadOnlyList<PublishedComparison> published, List<Row> quoted)
    {
        this.spec = spec;
        this.published = published;
        List<Row> own = spec.Where.Apply(all.Rows);
        if (own.Count == 0)
            throw new BadInputException("no row matches its 'where'.");
        HashSet<Case> cases = [.. own.Select(row => row.Case)];
        quoted = quoted.FindAll(row => cases.Contains(row.Case));
        quotedMethods = [.. quoted.Select(row => row.Method)];

        results = all.With([.. own, .. quoted]);
        layout = new(results, [.. spec.Rows, .. spec.Columns], spec.MeanOver);
        rowAxes = [.. spec.Rows, .. layout.AddedAxes];
        columns = [.. RowGroup.By(layout.Rows, spec.Columns).SelectMany(ColumnsOf)];
    }

    public ResultTable Build()
    {
        ColumnHeading[] headings =
        [
            .. rowAxes.Select(axis => new ColumnHeading(AxisText.Title(axis), axis)),
            new("", Axes.Source) { IsCsvOnly = true },
            .. columns.Select(column => column.Heading),
        ];
        var builder = new EntryBuilder(results, spec, layout, published, quotedMethods);
        TableEntry[] LineOf(IReadOnlyList<Row> rows) =>
            Line(rowAxes.Select(axis => Label(rows[0], axis)), rows, builder);
        List<TableEntry[]> lines = [.. Nested(layout.Rows, rowAxes).Select(LineOf)];
        List<TableEntry[]> averages = Averages();
        TableEntry[] entries = [.. lines.Concat(averages).SelectMany(line => line)];
        IEnumerable<string> disclosures = Disclosures.Of(results.Rows, results.Set);
        string caption = spec.Caption == "" ? Caption() : spec.Caption;
        return new(spec.Name, caption, rowAxes.Length + 1, headings, [.. lines, .. averages])
        {
            Notes = [.. spec.Notes, .. layout.Notes(showsIntervals: true), .. MarkNotes(entries), .. disclosures],
            AverageLines = averages.Count,
            IsDeclared = !spec.IsDefault,
        };
    }

    /// <summary>Groups rows into lines, axis by axis, so that equal values of the first axes stay together.</summary>
    private static IEnumerable<IReadOnlyList<Row>> Nested(IReadOnlyList<Row> rows, string[] axes) =>
        axes.Length == 0 ? [rows] : RowGroup.By(rows, axes[0]).SelectMany(group => Nested(group.Rows, axes[1..]));

    private static TableEntry Label(Row row, string axis) => new(AxisText.Value(row, axis), Axes.Value(row, axis));

    private IEnumerable<ValueColumn> ColumnsOf(RowGroup group)
    {
        IEnumerable<string> defaults = results.Set.Listed.Select(measure => measure.Name);
        List<string> values = [.. spec.ValueNames.Count > 0 ? spec.ValueNames : defaults];
        if (spec.IsDefault)
            values.AddRange(results.Set.Parameters.Where(parameter => group.Rows.Any(row => row.IsTuned(parameter))));
        string main = values.Contains(results.RankBy.Name) ? results.RankBy.Name : values[0];
        string[] above = [.. spec.Columns.Select(axis => AxisText.Phrase(group.First, [axis]))];
        string[] inCsv = [.. spec.Columns.Select(axis => AxisText.ColumnName(group.First, axis))];
        foreach (string value in values)
        {
            var heading = new ColumnHeading([.. above, TitleOf(value)], string.Join(' ', [.. inCsv, value]))
            {
                IsJoined = spec.JoinsValues && value != values[0],
                IsMinor = value != main && results.Set.FindMeasure(value) is not null,
            };
            yield return new(group.Key, value, heading);
        }
    }

    private string TitleOf(string value)
    {
        if (results.Set.FindMeasure(value) is not { } measure)
            return AxisText.Title(value);
        return spec.JoinsValues ? measure.Title : measure.Heading();
    }

    private TableEntry[] Line(IEnumerable<TableEntry> labels, IReadOnlyList<Row> rows, EntryBuilder builder)
    {
        Dictionary<GroupKey, RowGroup> cells = RowGroup.By(rows, spec.Columns).ToDictionary(cell => cell.Key);
        TableEntry Fill(ValueColumn column) =>
            cells.TryGetValue(column.Key, out RowGroup? cell) ? builder.Build(cell, column.Value) : TableEntry.Blank;
        return [.. labels, TableEntry.Sources(rows), .. columns.Select(Fill)];
    }

    /// <summary>The average lines, built as the same table with the averaged axes under <c>mean_over</c>.</summary>
    private List<TableEntry[]> Averages()
    {
        string[] averaged = [.. rowAxes.Intersect(spec.AverageOver)];
        if (averaged.Length == 0)
            return [];
        string[] kept = [.. rowAxes.Except(averaged).Except(results.SettingAxes)];
        var means = new AxisLayout(results, [.. kept, .. spec.Columns], [.. spec.MeanOver, .. spec.AverageOver]);
        var builder = new EntryBuilder(results, spec, means, published: [], quotedMethods);
        TableEntry LabelOf(IReadOnlyList<Row> line, string axis)
        {
            if (axis == averaged[0])
                return new($"Average {AxisText.Phrase(line[0], means.AddedAxes.Except(rowAxes))}".TrimEnd());
            return averaged.Contains(axis) || Axes.Varies(line, axis) ? TableEntry.Blank : Label(line[0], axis);
        }

        IEnumerable<IReadOnlyList<Row>> lines = Nested(means.Rows, [.. kept, .. means.AddedAxes]);
        return [.. lines.Select(line => Line(rowAxes.Select(axis => LabelOf(line, axis)), line, builder))];
    }

    private string Caption()
    {
        string values = Prose.List(columns.Select(column => TitleOf(column.Value)).Distinct());
        string axes = Prose.List(rowAxes.Concat(spec.Columns).Select(AxisText.Noun));
        return axes == "" ? values : $"{values} by {axes}";
    }

    /// <summary>Explains the emphasis and the marks that the entries have.</summary>
    private IEnumerable<string> MarkNotes(TableEntry[] entries)
    {
        bool showsSweep = rowAxes.Concat(spec.Columns).Intersect(results.SettingAxes).Any();
        if (showsSweep && entries.Any(entry => entry.Emphasis == Emphasis.Best))
            yield return "Bold is the best against the clean image, over the swept parameters too.";
        if (entries.Any(entry => entry.Emphasis == Emphasis.Second))
            yield return "The best is bold, and the second best underlined.";
        if (entries.Any(entry => entry.Coverage is not null))
            yield return "A mean marked (m of n) has only m of the n cases, and is not compared with other means.";
        if (entries.Any(entry => entry.IncludesStartUp))
            yield return Disclosures.StartUpFootnote;
        if (quotedMethods.Count > 0)
            yield return "Quoted: published numbers, not run here, and so from other noise draws.";
    }

    private sealed record ValueColumn(GroupKey Key, string Value, ColumnHeading Heading);
}
