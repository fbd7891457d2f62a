using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tables;

/// <summary>Lays rows out as a table's declaration asks.</summary>
internal sealed class Pivot
{
    private static readonly string[] Quality = ["psnr", "ssim", "re"];

    private readonly Results results;
    private readonly TableSpec spec;
    private readonly List<Row> rows;
    private readonly string[] down, rivalry;
    private readonly IReadOnlyList<string> values;
    private readonly Dictionary<string, Group> cells;
    private readonly Dictionary<(string Rivalry, string Measure), string> best = [];
    private readonly Dictionary<Row, Comparison> published = new(ReferenceEqualityComparer.Instance);

    public Pivot(Results results, TableSpec spec, IEnumerable<Comparison> comparisons)
    {
        (this.results, this.spec, rows, values) = (results, spec, results.Where(spec.Where), spec.Values.Count > 0 ? spec.Values : Quality);
        down = [.. spec.Rows, .. results.Unexplained(rows, [.. spec.Rows, .. spec.Columns, .. spec.MeanOver])];
        cells = Group.By(rows, [.. down, .. spec.Columns]).ToDictionary(group => group.Key);

        // Cells compete when they had the same input, whatever their methods and parameters.
        rivalry = [.. down.Concat(spec.Columns).Where(RowAxes.IsOfCase)];
        foreach (
            IGrouping<string, Group> rivals in cells
                .Values.GroupBy(cell => Group.KeyOf(cell.First, rivalry))
                .Where(rivals => rivals.Count() > 1)
        )
        {
            foreach (string measure in values.Intersect(Quality))
            {
                if (rivals.Select(cell => Estimate.Of(cell.Rows, measure)?.Mean).MaxBy(mean => Measures.Sign(measure) * mean) is { } top)
                    best[(rivals.Key, measure)] = Measures.Format(measure, top);
            }
        }

        foreach (Comparison comparison in comparisons.Where(comparison => comparison.IsComparable))
            published[comparison.Rows[0]] = comparison;
    }

    /// <summary>Images down the side and methods along the top; or, once parameters are swept, a line for each combination.</summary>
    public static TableSpec Default(Results results)
    {
        bool sweepsParameters = results.Unexplained(results.Rows, [.. Columns.OfCase, "method"]).Count > 0;
        return new("table", results.Definition.Title)
        {
            Rows = sweepsParameters
                ? ["image", .. results.Unexplained(results.Rows, "image", "method").Where(RowAxes.IsOfCase), "method"]
                : ["image"],
            Columns = sweepsParameters ? [] : ["method"],
        };
    }

    public Table Build()
    {
        if (rows.Count == 0)
            throw new BadInputException("no row matches its 'where'.");
        List<Group> columns = Group.By(rows, spec.Columns);
        Heading[] headings =
        [
            .. down.Select(axis => new Heading(RowAxes.Title(axis), axis)),
            new("", "source") { IsDataOnly = true },
            .. from column in columns
            from value in values
            let above = spec.Columns.Select(axis => RowAxes.Phrase(column.First, [axis])).ToArray()
            select new Heading([.. above, RowAxes.Title(value)], string.Join(' ', [.. above, value])),
        ];
        IEnumerable<IReadOnlyList<Entry>> lines = Nested(rows, 0)
            .Select(line =>
                (IReadOnlyList<Entry>)
                    [
                        .. down.Select(axis => new Entry(RowAxes.Text(line.First, axis), RowAxes.Value(line.First, axis))),
                        new(string.Join(' ', line.Rows.Select(row => row["source"]).Distinct())),
                        .. from column in columns
                        let cell = cells.GetValueOrDefault(
                            down.Length == 0 ? column.Key
                            : spec.Columns.Count == 0 ? line.Key
                            : $"{line.Key}\0{column.Key}"
                        )
                        from value in values
                        select cell is null ? new Entry("") : Fill(cell, value),
                    ]
            );
        return new(spec.Name, spec.Caption, down.Length + 1, headings, [.. lines], [.. spec.Notes, .. Notes()]);
    }

    /// <summary>The lines, with equal values of the first axes kept together.</summary>
    private IEnumerable<Group> Nested(IReadOnlyList<Row> part, int depth) =>
        depth == down.Length
            ? [new(Group.KeyOf(part[0], down), part)]
            : Group.By(part, down[depth]).SelectMany(group => Nested(group.Rows, depth + 1));

    private Entry Fill(Group cell, string value)
    {
        if (!Columns.Measures.Contains(value))
        {
            string[] distinct = [.. cell.Rows.Select(row => row[value]).Distinct()];
            return distinct is [string only]
                ? new(Numbers.TryParse(only, out double number) ? RowAxes.Short(number) : only, only)
                : new("varies");
        }

        if (Estimate.Of(cell.Rows, value) is not var (mean, margin))
            return new("failed");
        string text = Measures.Format(value, mean);
        double? difference =
            published.GetValueOrDefault(cell.First) is { } comparison && comparison.Rows.Count == cell.Rows.Count
                ? comparison.Difference(value)
                : null;
        return new(margin is { } half ? $"{text} ± {Measures.Format(value, half)}" : text, Measures.Fixed(mean, 6))
        {
            IsBest = best.GetValueOrDefault((Group.KeyOf(cell.First, rivalry), value)) == text,
            Margin = margin is { } width ? Measures.Fixed(width, 6) : null,
            Difference = difference is { } gap ? Measures.Signed(value, gap) : null,
        };
    }

    private IEnumerable<string> Notes()
    {
        if (spec.MeanOver.Count > 0)
            yield return $"Means over {string.Join(" and ", spec.MeanOver)}.";
        if (cells.Values.Max(cell => cell.Rows.DistinctBy(row => row.Cell.Case.Seed).Count()) is > 1 and int seeds)
            yield return $"Means of {seeds} seeds, with 95% intervals.";
        if (best.Count > 0 && down.Concat(spec.Columns).Any(axis => !RowAxes.IsOfCase(axis) && axis != "method"))
            yield return "Bold is the best against the clean image, over the swept parameters too.";
        foreach (string note in results.Caveats(rows).Concat(Edges.Of(results with { Rows = rows })))
            yield return note;
    }
}
