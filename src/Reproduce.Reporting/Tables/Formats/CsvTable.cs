using Reproduce.Experiments;

namespace Reproduce.Reporting.Tables.Formats;

/// <summary>Plain numbers, with a further column for intervals and for remarks. CSV has no bold.</summary>
internal static class CsvTable
{
    public static string Of(Table table)
    {
        List<(string Name, Func<IReadOnlyList<Entry>, string?> Text)> columns = [];
        foreach ((int index, Heading heading) in table.Headings.Index())
        {
            columns.Add((heading.Raw, line => line[index].Raw));
            if (table.Lines.Any(line => line[index].Margin is not null))
                columns.Add((heading.Raw + " ci95", line => line[index].Margin));
        }

        // These come last, so that a script that counts columns finds the numbers where they always are.
        foreach ((int index, Heading heading) in table.Headings.Index())
        {
            if (table.Lines.Any(line => line[index].Remark != ""))
                columns.Add((heading.Raw + " remark", line => line[index].Remark));
        }

        IEnumerable<string> Cells(IReadOnlyList<Entry> line) => columns.Select(column => column.Text(line) ?? "");
        return Csv.Write(table.Lines.Select(Cells).Prepend(columns.Select(column => column.Name)));
    }
}
