using Reproduce.Reporting.Claims;

namespace Reproduce.Reporting.Tables;

/// <summary>Each claim with its verdict, and a line of evidence for each kind of image.</summary>
internal static class VerdictTable
{
    public const string Name = "verdicts";

    private static readonly Heading[] Headings =
    [
        new("Claim", "claim"),
        new("Verdict", "verdict"),
        new("Images", "images"),
        new("On these", "on_these"),
        new("Evidence", "evidence"),
    ];

    public static Table Build(IEnumerable<string[]> lines) =>
        new(Name, "The claims", Headings.Length, Headings, [.. lines.Select(Entries)])
        {
            Notes = ["A verdict rests on the first kind of image listed for its claim, and never on synthetic scenes."],
        };

    public static IEnumerable<string[]> LinesOf(JudgedClaim claim)
    {
        string[] Line(string images, Finding finding) =>
            [claim.Text, claim.Verdict.Word, images, finding.Word, finding.Evidence];
        return claim.Findings.Select(each => Line(each.Images, each.Finding)).DefaultIfEmpty(Line("", claim.Verdict));
    }

    private static Entry[] Entries(string[] line) => [.. line.Select(text => new Entry(text))];
}
