using Reproduce.Reporting.Claims;

namespace Reproduce.Reporting.Tables;

/// <summary>Each claim with its verdict, and a line of evidence for each source of images.</summary>
internal static class VerdictTable
{
    public const string Name = "verdicts";

    public const string SourceNote =
        "A verdict rests on the first kind of image listed for its claim, and never on synthetic scenes.";

    /// <summary>The columns after these are left out if they are empty.</summary>
    private const int RequiredColumns = 7;

    private const string IntervalNote =
        "With several draws, ± gives the 95% Student interval over them, and a claim is too close to call if that "
        + "interval leaves it open. With one draw, it is if it turns on less than 0.2 dB, or the like of that.";

    private static readonly ColumnHeading[] Headings =
    [
        new("Claim", "claim"),
        new("Verdict", "verdict"),
        new("Images", "images"),
        new("On these", "on_these"),
        new("Evidence", "evidence"),
        new("Decided by", "decided_by"),
        new("Draws", "draws"),
        new("Committed verdict, not from this run", "committed_verdict"),
        new("Notes", "notes"),
    ];

    public static ResultTable Build(IReadOnlyList<JudgedClaim> claims)
    {
        ResultTable table = Build(claims.SelectMany(claim => LinesOf(claim, each => each.Status)), Headings.Length);
        bool IsShown(int column) => column < RequiredColumns || table.Lines.Any(line => line[column].Text != "");
        T[] Shown<T>(IEnumerable<T> line) => [.. line.Where((_, column) => IsShown(column))];
        ColumnHeading[] headings = Shown(Headings);
        List<TableEntry[]> lines = [.. table.Lines.Select(Shown)];
        return table with { LabelColumns = headings.Length, Headings = headings, Lines = lines };
    }

    /// <summary>The table of these lines, cut to the first <paramref name="width"/> columns.</summary>
    public static ResultTable Build(IEnumerable<string[]> lines, int width)
    {
        var entries = lines.Select(line => Array.ConvertAll(line[..width], text => new TableEntry(text))).ToList();
        return new(Name, "The claims", width, Headings[..width], entries) { Notes = [SourceNote, IntervalNote] };
    }

    public static IEnumerable<string[]> LinesOf(JudgedClaim claim, Func<Verdict, ClaimStatus> statusOf)
    {
        string Status(Verdict verdict) => Verdict.TextOf(statusOf(verdict));
        string committed = claim.StrongerCommitted is { } other ? $"{other.StatusText}, on {other.Seeds} draws" : "";
        string[] Line(string images, Verdict part, int draws, IEnumerable<string> notes) =>
        [
            claim.Text, Status(claim.Verdict), images, Status(part), part.Evidence, part.DecidedBy, $"{draws}",
            committed, string.Join(' ', notes),
        ];
        return claim.BySource
            .Select(each => Line(each.Images, each.Verdict, each.Draws, each.Notes))
            .DefaultIfEmpty(Line("", claim.Verdict, 0, []));
    }
}
