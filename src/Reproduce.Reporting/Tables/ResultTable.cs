namespace Reproduce.Reporting.Tables;

internal enum Emphasis
{
    None,
    Best,
    Second,
}

/// <summary>One value of a table, as printed text and as the raw value for CSV.</summary>
internal sealed record TableEntry(string Text, string Raw)
{
    public TableEntry(string text)
        : this(text, text) { }

    public static TableEntry Blank { get; } = new("");

    public static TableEntry Failed { get; } = new("failed");

    public Emphasis Emphasis { get; init; }

    /// <summary>The 95% interval's half-width, for CSV. <see cref="Text"/> already shows it.</summary>
    public string? HalfWidth { get; init; }

    /// <summary>For a mean over only some of the cases, how many: "2 of 4".</summary>
    public string? Coverage { get; private init; }

    public bool IncludesStartUp { get; private init; }

    /// <summary>The meaning of the marks in <see cref="Text"/>, for CSV.</summary>
    public string Remark =>
        Prose.JoinNonEmpty(IncludesStartUp ? "includes start-up" : "", Coverage is null ? "" : $"{Coverage} cases");

    /// <summary>Our value minus the published one, if the two are comparable.</summary>
    public string? Difference { get; init; }

    public static TableEntry Count(int count) => new(Numbers.Format(count));

    /// <summary>The entry of rows that have no value: "failed" if any of them did, and otherwise blank.</summary>
    public static TableEntry Missing(IEnumerable<Row> rows) => rows.Any(row => row.IsFailed) ? Failed : Blank;

    public static TableEntry Sources(IEnumerable<Row> rows) =>
        new(string.Join(' ', rows.Select(row => row.Case.Image.SourceName).Distinct()));

    /// <summary>The mean of one method's rows, with a mark on a time that includes start-up.</summary>
    public static TableEntry Mean(IReadOnlyList<Row> rows, Measure measure, bool showsInterval = false)
    {
        if (Estimate.Of(rows, measure) is not { } estimate)
            return Missing(rows);
        string text = measure.Format(estimate.Mean);
        var entry = new TableEntry(text, measure.Raw(estimate.Mean));
        if (showsInterval && estimate.HalfWidth is { } half)
            entry = entry with { Text = $"{text} ± {measure.Format(half)}", HalfWidth = measure.Raw(half) };
        if (measure.Name == Measures.Seconds.Name && MethodVariant.Of(rows[0]).TimeIncludesStartUp)
            entry = entry with { Text = entry.Text + Disclosures.StartUpMark, IncludesStartUp = true };
        return entry;
    }

    public TableEntry WithCoverage(int cases, int expected) =>
        this with { Text = $"{Text} ({cases} of {expected})", Coverage = $"{cases} of {expected}" };
}

/// <summary>A column's headings from the top down, and its name in CSV.</summary>
internal sealed record ColumnHeading(IReadOnlyList<string> Path, string CsvName)
{
    public ColumnHeading(string title, string csvName)
        : this([title], csvName) { }

    /// <summary>Whether the printed formats leave the column out, because their notes say the same.</summary>
    public bool IsCsvOnly { get; init; }

    /// <summary>Whether it is printed in one cell with the column before, as in 31.2/0.91.</summary>
    public bool IsJoined { get; init; }

    /// <summary>Whether the terminal may leave it out of a wide table.</summary>
    public bool IsMinor { get; init; }
}

/// <summary>A table, independent of the file format. Its first <c>LabelColumns</c> columns name the lines.</summary>
internal sealed record ResultTable(
    string Name,
    string Caption,
    int LabelColumns,
    IReadOnlyList<ColumnHeading> Headings,
    IReadOnlyList<IReadOnlyList<TableEntry>> Lines
)
{
    /// <summary>Footnotes for the reader, which appear in every printed format.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Notes for the person who ran the experiment. They are left out of LaTeX.</summary>
    public IReadOnlyList<string> Advice { get; init; } = [];

    /// <summary>How many of the last lines are averages.</summary>
    public int AverageLines { get; init; }

    /// <summary>Whether it is listed under <c>tables</c>, and so has a name that the user chose.</summary>
    public bool IsDeclared { get; init; }
}
