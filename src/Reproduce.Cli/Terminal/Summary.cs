using Reproduce.Reporting;
using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Tables;

namespace Reproduce.Cli.Terminal;

/// <summary>A report's findings in a screenful: the verdict if there is one, and otherwise the tables.</summary>
internal static class Summary
{
    private const int MaxLines = 24;
    private const int MaxColumns = 10;

    public static void Print(Report report)
    {
        bool isOfAPaper = report.Agreement is not null && report.Chapters.Count > 1;
        foreach (Chapter chapter in report.Chapters)
        {
            foreach (Table table in isOfAPaper ? [] : chapter.Tables)
                Print(table, $"{table.Name}.csv");
            if (chapter.BestSettings is { } best)
                Print(best, Report.IndexName);
        }

        if (report.AgreementTable is { } agreement)
            Print(agreement with { Notes = [] }, $"{agreement.Name}.csv");
        if (report.Agreement is not null)
            PrintParagraph([report.Agreement.Headline]);
        PrintParagraph([.. report.Claims.Select(Describe)]);
        PrintParagraph([.. report.Chapters.SelectMany(chapter => chapter.Changes).Distinct()]);
    }

    private static string Describe(JudgedClaim claim) => $"{claim.Verdict.Word,-14} {claim.Text}";

    private static void PrintParagraph(List<string> lines)
    {
        if (lines.Count > 0)
            Console.WriteLine(string.Join(Environment.NewLine, lines) + Environment.NewLine);
    }

    private static void Print(Table full, string file)
    {
        var whole = PrintedTable.Of(full);
        PrintedTable table = Narrowed(whole);
        static (string, bool) Cell(PrintedCell cell) => (cell.Text, cell.Parts[0].Emphasis == Emphasis.Best);
        Console.WriteLine(full.Caption);
        Output.Table(
            table.Headings.Select(heading => string.Join('\n', heading.Path)),
            table.Lines.Take(MaxLines).Select((_, line) => table.CellsOf(line).Select(Cell)),
            table.Stubs
        );

        List<string> notes = [];
        if (table.Lines.Count > MaxLines)
            notes.Add($"{table.Lines.Count - MaxLines} more lines are in {file}.");
        if (table.Headings.Count < whole.Headings.Count)
            notes.Add($"{whole.Headings.Count - table.Headings.Count} more columns are in {file}.");
        PrintParagraph([.. notes, .. full.Notes]);
    }

    /// <summary>A wide table keeps the measure that it goes by, and its parameters.</summary>
    private static PrintedTable Narrowed(PrintedTable table)
    {
        if (table.Headings.Count <= MaxColumns)
            return table;
        IEnumerable<int> major = table.Headings.Index().Where(each => !each.Item.IsMinor).Select(each => each.Index);
        return table.OnlyColumns([.. major.Take(table.Stubs + MaxColumns)]);
    }
}
