using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>The published numbers that a table shows its own beside, and those that it quotes.</summary>
internal sealed record TableSources(IReadOnlyList<Comparison> Comparisons, IReadOnlyList<Quotation> Quotations)
{
    public static TableSources None { get; } = new([], []);
}

/// <summary>Lays rows out as a table's declaration asks.</summary>
internal sealed class Pivot
{
    private readonly Results results;
    private readonly TableSpec spec;
    private readonly TableSources sources;
    private readonly Arrangement arrangement;
    private readonly string[] down;
    private readonly List<Column> columns;

    private Pivot(Results results, TableSpec spec, TableSources sources)
    {
        this.results = results;
        this.spec = spec;
        this.sources = sources;
        arrangement = new(results, [.. spec.Rows, .. spec.Columns], spec.MeanOver);
        down = [.. spec.Rows, .. arrangement.Added];
        columns = [.. Group.By(arrangement.Rows, spec.Columns).SelectMany(ColumnsOf)];
    }

    /// <exception cref="BadInputException">It would be empty.</exception>
    public static Table Build(Results all, TableSpec spec, TableSources sources)
    {
        List<Row> own = spec.Where.Apply(all.Rows);
        if (own.Count == 0)
            throw new BadInputException("no row matches its 'where'.");
        HashSet<Case> cases = [.. own.Select(row => row.Case)];
        IEnumerable<Row> quoted = sources.Quotations.SelectMany(quotation => quotation.Rows);
        return new Pivot(all.With([.. own, .. quoted.Where(row => cases.Contains(row.Case))]), spec, sources).Build();
    }

    /// <summary>The lines, with equal values of the first axes kept together.</summary>
    private static IEnumerable<IReadOnlyList<Row>> Nested(IReadOnlyList<Row> rows, string[] axes) =>
        axes.Length == 0 ? [rows] : Group.By(rows, axes[0]).SelectMany(group => Nested(group.Rows, axes[1..]));

    private static Entry Stub(Row row, string axis) => new(AxisText.Of(row, axis), Axes.Value(row, axis));

    private Table Build()
    {
        Heading[] headings =
        [
            .. down.Select(axis => new Heading(AxisText.Title(axis), axis)),
            new("", Axes.Source) { IsDataOnly = true },
            .. columns.Select(column => column.Heading),
        ];
        var filler = new CellFiller(results, spec, arrangement, sources);
        Entry[] LineOf(IReadOnlyList<Row> rows) => Line(down.Select(axis => Stub(rows[0], axis)), rows, filler);
        List<Entry[]> lines = [.. Nested(arrangement.Rows, down).Select(LineOf)];
        List<Entry[]> averages = Averages();
        string caption = spec.Caption == "" ? Caption() : spec.Caption;
        return new(spec.Name, caption, down.Length + 1, headings, [.. lines, .. averages])
        {
            Notes = [.. spec.Notes, .. Notes([.. lines.Concat(averages).SelectMany(line => line)])],
            Averages = averages.Count,
            IsDeclared = !spec.IsDefault,
        };
    }

    private IEnumerable<Column> ColumnsOf(Group group)
    {
        List<string> values = [.. spec.Shown.Count > 0 ? spec.Shown : results.Set.Asked.Select(asked => asked.Name)];
        if (spec.IsDefault)
            values.AddRange(results.Set.Parameters.Where(parameter => group.Rows.Any(row => row.IsTuned(parameter))));
        string main = values.Contains(results.Aim.Name) ? results.Aim.Name : values[0];
        string[] above = [.. spec.Columns.Select(axis => AxisText.Phrase(group.First, [axis]))];
        foreach (string value in values)
        {
            var heading = new Heading([.. above, TitleOf(value)], string.Join(' ', [.. above, value]))
            {
                IsJoined = spec.Joins && value != values[0],
                IsMinor = value != main && results.Set.FindMeasure(value) is not null,
            };
            yield return new(group.Position, value, heading);
        }
    }

    private string TitleOf(string value)
    {
        if (results.Set.FindMeasure(value) is not { } measure)
            return AxisText.Title(value);
        return spec.Joins ? measure.Title : measure.Heading();
    }

    private Entry[] Line(IEnumerable<Entry> stubs, IReadOnlyList<Row> rows, CellFiller filler)
    {
        Dictionary<Position, Group> cells = Group.By(rows, spec.Columns).ToDictionary(cell => cell.Position);
        Entry Fill(Column column) =>
            cells.TryGetValue(column.Position, out Group? cell) ? filler.Fill(cell, column.Value) : Entry.Blank;
        string sourceNames = string.Join(' ', rows.Select(row => row.Case.Image.SourceName).Distinct());
        return [.. stubs, new(sourceNames), .. columns.Select(Fill)];
    }

    /// <summary>The same table again, with the averaged axes under <c>mean_over</c>.</summary>
    private List<Entry[]> Averages()
    {
        string[] averaged = [.. down.Intersect(spec.Average)];
        if (averaged.Length == 0)
            return [];
        string[] kept = [.. down.Except(averaged).Except(results.SettingAxes)];
        var means = new Arrangement(results, [.. kept, .. spec.Columns], [.. spec.MeanOver, .. spec.Average]);
        var filler = new CellFiller(results, spec, means, sources with { Comparisons = [] });
        Entry StubOf(IReadOnlyList<Row> line, string axis)
        {
            if (axis == averaged[0])
                return new($"Average {AxisText.Phrase(line[0], means.Added.Except(down))}".TrimEnd());
            return averaged.Contains(axis) || Axes.Varies(line, axis) ? Entry.Blank : Stub(line[0], axis);
        }

        IEnumerable<IReadOnlyList<Row>> lines = Nested(means.Rows, [.. kept, .. means.Added]);
        return [.. lines.Select(line => Line(down.Select(axis => StubOf(line, axis)), line, filler))];
    }

    private string Caption()
    {
        string values = Prose.List(columns.Select(column => TitleOf(column.Value)).Distinct());
        string axes = Prose.List(down.Concat(spec.Columns).Select(AxisText.Noun));
        return axes == "" ? values : $"{values} by {axes}";
    }

    private IEnumerable<string> Notes(Entry[] entries)
    {
        foreach (string note in arrangement.Notes(showsIntervals: true))
            yield return note;
        bool showsSweep = down.Concat(spec.Columns).Intersect(results.SettingAxes).Any();
        if (showsSweep && entries.Any(entry => entry.Emphasis == Emphasis.Best))
            yield return "Bold is the best against the clean image, over the swept parameters too.";
        if (entries.Any(entry => entry.Emphasis == Emphasis.Second))
            yield return "The best is bold, and the second best underlined.";
        if (entries.Any(entry => entry.Coverage is not null))
            yield return "A mean marked (m of n) has only m of the n cases, and is not compared with other means.";
        if (entries.Any(entry => entry.IncludesStartUp))
            yield return Caveats.StartUp;
        if (sources.Quotations.Any(quotation => results.Rows.Any(row => row.Method == quotation.Method)))
            yield return "Quoted: published numbers, not run here, and so from other noise draws.";
        foreach (string note in Caveats.Of(results))
            yield return note;
    }

    private sealed record Column(Position Position, string Value, Heading Heading);
}
