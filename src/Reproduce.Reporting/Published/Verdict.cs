using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting.Published;

/// <summary>Whether a claim holds on some rows, or null if they cannot tell, and the numbers that decide it.</summary>
internal sealed record Finding(bool? Holds, string Evidence)
{
    public string Word =>
        Holds switch
        {
            true => "holds",
            false => "does not hold",
            null => "not testable",
        };
}

/// <summary>A claim, judged apart on each kind of image, the most telling first.</summary>
internal sealed record Verdict(string Claim, IReadOnlyList<(string Images, Finding Finding)> Findings, Finding Overall)
{
    public static Verdict On(ClaimSpec claim, Results results)
    {
        if (claim is UntestableClaim untestable)
            return new(claim.Text, [], new(null, untestable.Because));
        (ImageSource Source, string Images, Finding Finding)[] findings =
        [
            .. results
                .Where(claim.Where)
                .GroupBy(row => row.Cell.Case.Image.Source)
                .OrderBy(kind => kind.Key)
                .Select(kind => (kind.Key, Describe(kind.Key, kind), new Judge(results, [.. kind]).Decide(claim))),
        ];
        Finding overall = findings switch
        {
            [] => new(null, "No row matches."),
            [(ImageSource.Synthetic, _, _), ..] => new(null, "Synthetic scenes cannot decide a claim about real images. Add --fetch."),
            _ => findings[0].Finding,
        };
        return new(claim.Text, [.. findings.Select(item => (item.Images, item.Finding))], overall);
    }

    public static Table Table(IEnumerable<Verdict> verdicts) =>
        new(
            "verdicts",
            "The claims",
            5,
            [
                new("Claim", "claim"),
                new("Verdict", "verdict"),
                new("Images", "images"),
                new("On these", "on_these"),
                new("Evidence", "evidence"),
            ],
            [
                .. from verdict in verdicts
                from item in verdict.Findings.DefaultIfEmpty((Images: "", Finding: verdict.Overall))
                select (Entry[])
                    [new(verdict.Claim), new(verdict.Overall.Word), new(item.Images), new(item.Finding.Word), new(item.Finding.Evidence)],
            ],
            ["A verdict rests on the first kind of image listed for its claim, and never on synthetic scenes."]
        );

    private static string Describe(ImageSource source, IEnumerable<Row> rows) =>
        source switch
        {
            ImageSource.Original => "the paper's frames",
            ImageSource.File => "images",
            ImageSource.StandIn => "stand-ins",
            _ => "synthetic scenes",
        } + $" ({string.Join(", ", rows.Select(row => row["image"]).Distinct())})";
}
