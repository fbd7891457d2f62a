using Reproduce.Reporting;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;

namespace Reproduce.Cli.Terminal;

/// <summary>A run's findings in a screenful: the verdict if there is one, and otherwise the tables.</summary>
internal static class Summary
{
    private const int MaxLines = 24, MaxColumns = 9;

    public static void Print(Report report)
    {
        bool judges = report.Headline is not null && report.Chapters.Count > 1;
        foreach (Table table in report.Chapters.Where(_ => !judges).SelectMany(chapter => chapter.Tables))
            Print(table);
        if (report.AgreementTable is { } agreement)
            Print(agreement with { Notes = [] });
        if (report.Headline is { } headline)
            Console.WriteLine(headline + "\n");
        foreach (Verdict verdict in report.Verdicts)
            Console.WriteLine($"{verdict.Overall.Word,-14} {verdict.Claim}");
        if (report.Verdicts.Count > 0)
            Console.WriteLine();
    }

    private static void Print(Table full)
    {
        Table table = full.Printed;

        // A wide table keeps its PSNR, the measure that the paper goes by.
        int[] columns = [.. Enumerable.Range(0, table.Headings.Count)];
        if (columns.Length > MaxColumns)
            columns =
            [
                .. columns
                    .Where(column => column < table.Stubs || table.Headings[column].Raw.EndsWith("psnr", StringComparison.Ordinal))
                    .Take(table.Stubs + MaxColumns),
            ];
        Console.WriteLine(table.Caption);
        Output.Table(
            columns.Select(column => string.Join('\n', table.Headings[column].Path)),
            table.Lines.Take(MaxLines).Select((line, row) => columns.Select(column => (table.TextAt(row, column), line[column].IsBest))),
            table.Stubs
        );
        foreach (
            string note in table.Lines.Count > MaxLines
                ? [$"{table.Lines.Count - MaxLines} more lines are in {table.Name}.csv.", .. table.Notes]
                : table.Notes
        )
            Console.WriteLine(note);
        if (table.Notes.Count > 0)
            Console.WriteLine();
    }
}
