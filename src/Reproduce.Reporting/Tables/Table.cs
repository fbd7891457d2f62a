namespace Reproduce.Reporting.Tables;

/// <summary>One cell, as printed and as data.</summary>
internal sealed record Entry(string Text, string Raw)
{
    public Entry(string text)
        : this(text, text) { }

    public bool IsBest { get; init; }

    /// <summary>Half the 95% interval, as data. <see cref="Text"/> already shows it.</summary>
    public string? Margin { get; init; }

    /// <summary>Ours less the published value, where the two are comparable.</summary>
    public string? Difference { get; init; }
}

/// <summary>A column's headings from the top down, and its name in CSV.</summary>
internal sealed record Heading(IReadOnlyList<string> Path, string Raw)
{
    public Heading(string title, string raw)
        : this([title], raw) { }

    /// <summary>Left out of the printed forms, whose notes say the same.</summary>
    public bool IsDataOnly { get; init; }
}

/// <summary>A table in any format. The first <paramref name="Stubs"/> columns are text that names the rows.</summary>
internal sealed record Table(
    string Name,
    string Caption,
    int Stubs,
    IReadOnlyList<Heading> Headings,
    IReadOnlyList<IReadOnlyList<Entry>> Lines,
    IReadOnlyList<string> Notes
)
{
    /// <summary>Without the data-only columns.</summary>
    public Table Printed =>
        this with
        {
            Stubs = Headings.Take(Stubs).Count(heading => !heading.IsDataOnly),
            Headings = [.. Headings.Where(heading => !heading.IsDataOnly)],
            Lines = [.. Lines.Select(line => (IReadOnlyList<Entry>)[.. line.Where((_, column) => !Headings[column].IsDataOnly)])],
        };

    /// <summary>The rows of headings, with equal neighbours under the same parents joined. Short paths sit at the bottom.</summary>
    public List<List<(string Text, int Span)>> HeadingRows()
    {
        int depth = Headings.Max(heading => heading.Path.Count);
        string[][] paths =
        [
            .. Headings.Select(heading => (string[])[.. Enumerable.Repeat("", depth - heading.Path.Count), .. heading.Path]),
        ];
        return
        [
            .. Enumerable
                .Range(0, depth)
                .Select(level =>
                {
                    List<(string Text, int Span)> spans = [];
                    for (int column = 0; column < paths.Length; column++)
                    {
                        if (
                            column > 0
                            && level < depth - 1
                            && paths[column].AsSpan(0, level + 1).SequenceEqual(paths[column - 1].AsSpan(0, level + 1))
                        )
                            spans[^1] = (spans[^1].Text, spans[^1].Span + 1);
                        else
                            spans.Add((paths[column][level], 1));
                    }

                    return spans;
                }),
        ];
    }

    /// <summary>Whether a line's first cell repeats the one above, and so is left blank in print.</summary>
    public bool Continues(int line) => line > 0 && Stubs > 1 && Lines[line][0].Text == Lines[line - 1][0].Text;

    public string TextAt(int line, int column) => column == 0 && Continues(line) ? "" : Lines[line][column].Text;
}
