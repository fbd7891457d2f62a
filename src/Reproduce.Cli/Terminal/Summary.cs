using Reproduce.Reporting.Claims;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Tables;
using Reproduce.Reporting.Writing;

namespace Reproduce.Cli.Terminal;

/// <summary>
/// Prints a report in about one screen: the agreement with a paper if it has one, or else the tables.
/// </summary>
internal static class Summary
{
    private const int MaxLines = 24;
    private const int MaxColumns = 10;

    public static void Print(Report report)
    {
        bool isOfAPaper = report.Agreement is not null && report.Experiments.Count > 1;
        foreach (ExperimentReport experiment in report.Experiments)
        {
            foreach (ResultTable table in isOfAPaper ? [] : experiment.Tables)
                Print(table, $"{table.Name}.csv");
            if (experiment.BestSettings is { } best)
                Print(best, Report.IndexName);
        }

        if (report.AgreementTable is { } agreement)
            Print(agreement with { Notes = [] }, $"{agreement.Name}.csv");
        if (report.Agreement is not null)
            PrintParagraph([$"{report.Agreement.Headline} {report.Agreement.Details}".TrimEnd()]);
        bool hasNotes = report.Claims.SelectMany(claim => claim.BySource).Any(verdict => verdict.Notes.Count > 0);
        string[] pointer = hasNotes ? [$"{VerdictTable.Name}.md has the notes that qualify each verdict."] : [];
        PrintParagraph([.. report.Claims.SelectMany(Describe), .. pointer]);
        PrintParagraph([.. report.Experiments.SelectMany(experiment => experiment.OverrideNotes).Distinct()]);
    }

    public static void PrintFailures(IEnumerable<string> failures)
    {
        foreach (string failure in failures)
            Console.Error.WriteLine($"failed: {failure}");
    }

    private static IEnumerable<string> Describe(JudgedClaim claim)
    {
        yield return $"{(claim.SyntheticVerdict is null ? claim.Verdict.StatusText : "no verdict"),-18} {claim.Text}";
        List<string> remarks =
            [claim.SyntheticVerdict is { } hint ? $"the scenes suggest: {hint.StatusText}" : claim.Verdict.DecidedBy];
        if (claim.StrongerCommitted is { } firmer)
            remarks.Add($"committed, not from this run: {firmer.StatusText}");
        if (remarks.FindAll(remark => remark != "") is [_, ..] shown)
            yield return $"{"",-18}   {string.Join("; ", shown)}";
    }

    private static void PrintParagraph(List<string> lines)
    {
        if (lines.Count > 0)
            Console.WriteLine(string.Join(Environment.NewLine, lines) + Environment.NewLine);
    }

    private static void Print(ResultTable full, string file)
    {
        var whole = PrintedTable.Of(full);
        PrintedTable table = Narrowed(whole);
        static (string, bool) Cell(PrintedCell cell) => (cell.Text, cell.Parts[0].Emphasis == Emphasis.Best);
        Console.WriteLine(full.Caption);
        Output.Table(
            table.Headings.Select(heading => string.Join('\n', heading.Path)),
            table.Lines.Take(MaxLines).Select((_, line) => table.CellsOf(line).Select(Cell)),
            table.LabelColumns
        );

        List<string> notes = [];
        if (table.Lines.Count > MaxLines)
            notes.Add($"{table.Lines.Count - MaxLines} more lines are in {file}.");
        if (table.Headings.Count < whole.Headings.Count)
            notes.Add($"{whole.Headings.Count - table.Headings.Count} more columns are in {file}.");
        PrintParagraph([.. notes, .. full.Notes]);
    }

    /// <summary>Drops the secondary measures of a table that is too wide for the terminal.</summary>
    private static PrintedTable Narrowed(PrintedTable table)
    {
        if (table.Headings.Count <= MaxColumns)
            return table;
        IEnumerable<int> major = table.Headings.Index().Where(each => !each.Item.IsMinor).Select(each => each.Index);
        return table.OnlyColumns([.. major.Take(table.LabelColumns + MaxColumns)]);
    }
}
