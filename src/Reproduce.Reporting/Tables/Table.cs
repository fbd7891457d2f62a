using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Tables;

internal enum Emphasis
{
    None,
    Best,
    Second,
}

/// <summary>One cell, as printed and as data.</summary>
internal sealed record Entry(string Text, string Raw)
{
    public Entry(string text)
        : this(text, text) { }

    public static Entry Blank { get; } = new("");

    public static Entry Failed { get; } = new("failed");

    public Emphasis Emphasis { get; init; }

    /// <summary>Half the 95% interval, as data. <see cref="Text"/> already shows it.</summary>
    public string? Margin { get; init; }

    /// <summary>For a mean over only some of the cases, how many: "2 of 4".</summary>
    public string? Coverage { get; private init; }

    public bool IncludesStartUp { get; private init; }

    /// <summary>What the marks in <see cref="Text"/> say, for CSV.</summary>
    public string Remark =>
        Prose.Commas(IncludesStartUp ? "includes start-up" : "", Coverage is null ? "" : $"{Coverage} cases");

    /// <summary>Ours less the published value, where the two are comparable.</summary>
    public string? Difference { get; init; }

    public static Entry Count(int count) => new(Imaging.Numbers.Format(count));

    public static Entry Number(string text, double value) => new(text, NumberText.Fixed(value, 6));

    public Entry WithStartUpMark() => this with { Text = Text + Caveats.StartUpMark, IncludesStartUp = true };

    public Entry WithCoverage(int cases, int due) =>
        this with { Text = $"{Text} ({cases} of {due})", Coverage = $"{cases} of {due}" };
}

/// <summary>A column's headings from the top down, and its name in CSV.</summary>
internal sealed record Heading(IReadOnlyList<string> Path, string Raw)
{
    public Heading(string title, string raw)
        : this([title], raw) { }

    /// <summary>Left out of the printed forms, whose notes say the same.</summary>
    public bool IsDataOnly { get; init; }

    /// <summary>In print it shares a cell with the column before, as in 31.2/0.91.</summary>
    public bool IsJoined { get; init; }

    /// <summary>Whether a terminal that is short of room may leave it out.</summary>
    public bool IsMinor { get; init; }
}

/// <summary>A table in any format. The first <paramref name="Stubs"/> columns are text that names the rows.</summary>
internal sealed record Table(
    string Name,
    string Caption,
    int Stubs,
    IReadOnlyList<Heading> Headings,
    IReadOnlyList<IReadOnlyList<Entry>> Lines
)
{
    /// <summary>What a reader must know. It is printed in every form.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>For the person who ran the experiment. It never goes into LaTeX.</summary>
    public IReadOnlyList<string> Advice { get; init; } = [];

    /// <summary>How many of the last lines are averages.</summary>
    public int Averages { get; init; }

    /// <summary>Whether the definition chose its name.</summary>
    public bool IsDeclared { get; init; }
}
