using Reproduce.Reporting.Claims;

namespace Reproduce.Reporting.Tables;

/// <summary>Each claim with its verdict, and a line of evidence for each kind of image.</summary>
internal static class VerdictTable
{
    public const string Name = "verdicts";

    /// <summary>How many of the columns the first release had.</summary>
    public const int FirstColumns = 5;

    private const string Basis =
        "A verdict rests on the first kind of image listed for its claim, and never on synthetic scenes.";

    private const string Spread =
        "With several draws, ± gives the 95% Student interval over them, and a claim is too close to call if that "
        + "interval leaves it open. With one draw, it is if it turns on less than 0.2 dB, or the like of that.";

    private static readonly Heading[] Headings =
    [
        new("Claim", "claim"),
        new("Verdict", "verdict"),
        new("Images", "images"),
        new("On these", "on_these"),
        new("Evidence", "evidence"),
        new("Decided by", "decided_by"),
        new("Draws", "draws"),
        new("Committed verdict, not from this run", "committed_verdict"),
    ];

    public static Table Build(IReadOnlyList<JudgedClaim> claims)
    {
        int width = Headings.Length - (claims.Any(claim => claim.Firmer is not null) ? 0 : 1);
        return Build(claims.SelectMany(claim => LinesOf(claim, finding => finding.Outcome)), width, [Basis, Spread]);
    }

    /// <summary>As the first release wrote it.</summary>
    public static Table BuildFirst(IEnumerable<string[]> lines) => Build(lines, FirstColumns, [Basis]);

    public static IEnumerable<string[]> FirstLinesOf(JudgedClaim claim) =>
        LinesOf(claim, finding => finding.OnMeans).Select(line => line[..FirstColumns]);

    private static Table Build(IEnumerable<string[]> lines, int width, string[] notes)
    {
        Entry[] Entries(string[] line) => [.. line[..width].Select(text => new Entry(text))];
        return new(Name, "The claims", width, Headings[..width], [.. lines.Select(Entries)]) { Notes = notes };
    }

    private static IEnumerable<string[]> LinesOf(JudgedClaim claim, Func<Finding, Outcome> outcomeOf)
    {
        string Word(Finding finding) => Finding.WordFor(outcomeOf(finding));
        string draws = $"{claim.Draws}";
        string committed = claim.Firmer is { } firmer ? $"{firmer.Word}, on {firmer.Draws} draws" : "";
        string[] Line(string images, Finding finding) =>
            [claim.Text, Word(claim.Verdict), images, Word(finding), finding.Evidence, finding.Gist, draws, committed];
        return claim.Findings.Select(each => Line(each.Images, each.Finding)).DefaultIfEmpty(Line("", claim.Verdict));
    }
}
