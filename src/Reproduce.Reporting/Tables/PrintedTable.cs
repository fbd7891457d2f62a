namespace Reproduce.Reporting.Tables;

/// <summary>A heading over one or more columns.</summary>
internal sealed record HeadingSpan(string Text, int Span);

/// <summary>One or more entries with slashes between.</summary>
internal sealed record PrintedCell(IReadOnlyList<Entry> Parts)
{
    public string Text => Render(part => part.Text);

    /// <summary>
    /// A cell that is wholly blank or failed says so once. In any other, a dash keeps a blank's place.
    /// </summary>
    public IEnumerable<Entry> Shown =>
        Parts.All(part => part.Text == "") || Parts.All(part => part == Entry.Failed)
            ? Parts.Take(1)
            : Parts.Select(part => part.Text == "" ? new Entry("–") : part);

    public string Render(Func<Entry, string> render) => string.Join('/', Shown.Select(render));
}

/// <summary>A line of cells. One that starts a group has a rule above it.</summary>
internal sealed record PrintedLine(IReadOnlyList<PrintedCell> Cells, bool StartsGroup);

/// <summary>A table as readers see it: without data-only columns, and with joined ones in one cell.</summary>
internal sealed record PrintedTable(int Stubs, IReadOnlyList<Heading> Headings, IReadOnlyList<PrintedLine> Lines)
{
    public static PrintedTable Of(Table table)
    {
        List<List<int>> columns = [];
        foreach ((int index, Heading heading) in table.Headings.Index().Where(column => !column.Item.IsDataOnly))
        {
            if (!heading.IsJoined)
                columns.Add([]);
            columns[^1].Add(index);
        }

        int stubs = columns.Count(column => column[0] < table.Stubs);
        columns = [.. columns[..stubs], .. Nested(columns[stubs..], column => table.Headings[column[0]].Path, 0)];
        List<PrintedLine> lines = [];
        foreach ((int index, IReadOnlyList<Entry> line) in table.Lines.Index())
        {
            bool isFirst = index == 0 || index == table.Lines.Count - table.Averages;
            bool starts = isFirst || (stubs > 1 && line[0] != table.Lines[index - 1][0]);
            PrintedCell CellOf(List<int> column) => new(column.ConvertAll(part => line[part]));
            lines.Add(new(columns.ConvertAll(CellOf), starts));
        }

        return new(stubs, columns.ConvertAll(column => Join(column.ConvertAll(part => table.Headings[part]))), lines);
    }

    /// <summary>A first cell that repeats the one above is left blank.</summary>
    public IReadOnlyList<PrintedCell> CellsOf(int line)
    {
        bool repeats = line > 0 && Stubs > 1 && !Lines[line].StartsGroup;
        return repeats ? [new([Entry.Blank]), .. Lines[line].Cells.Skip(1)] : Lines[line].Cells;
    }

    public PrintedTable OnlyColumns(IReadOnlyList<int> columns) =>
        new(
            Stubs,
            [.. columns.Select(column => Headings[column])],
            [.. Lines.Select(line => line with { Cells = [.. columns.Select(column => line.Cells[column])] })]
        );

    /// <summary>
    /// The rows of headings, with equal neighbours under the same parents joined. Short paths sit low.
    /// </summary>
    public List<List<HeadingSpan>> HeadingRows()
    {
        int depth = Headings.Max(heading => heading.Path.Count);
        string[] Padded(Heading heading) => [.. Enumerable.Repeat("", depth - heading.Path.Count), .. heading.Path];
        string[][] paths = [.. Headings.Select(Padded)];

        List<List<HeadingSpan>> rows = [];
        for (int length = 1; length <= depth; length++)
        {
            List<HeadingSpan> spans = [];
            for (int column = 0; column < paths.Length; column++)
            {
                bool canJoin = column > 0 && length < depth;
                if (canJoin && paths[column].Take(length).SequenceEqual(paths[column - 1].Take(length)))
                    spans[^1] = spans[^1] with { Span = spans[^1].Span + 1 };
                else
                    spans.Add(new(paths[column][length - 1], 1));
            }

            rows.Add(spans);
        }

        return rows;
    }

    /// <summary>Brings the columns under one heading together. The CSV keeps the order of the rows.</summary>
    private static IEnumerable<T> Nested<T>(List<T> columns, Func<T, IReadOnlyList<string>> pathOf, int level)
    {
        if (columns.TrueForAll(column => pathOf(column).Count <= level + 1))
            return columns;
        IEnumerable<IEnumerable<T>> groups = columns.GroupBy(column => pathOf(column)[level]);
        return groups.SelectMany(group => Nested([.. group], pathOf, level + 1));
    }

    private static Heading Join(List<Heading> parts) =>
        parts[0] with
        {
            Path = [.. parts[0].Path.SkipLast(1), string.Join('/', parts.Select(part => part.Path[^1]))],
            IsMinor = parts.TrueForAll(part => part.IsMinor),
        };
}
