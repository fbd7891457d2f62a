using Reproduce.Experiments.Datasets;

namespace Reproduce.Reporting.Claims;

/// <summary>The verdict on the images of one source, such as stand-ins. <c>Images</c> names them.</summary>
internal sealed record SourceVerdict(ImageSource Source, string Images, Verdict Verdict)
{
    public int Draws { get; init; }

    /// <summary>The <see cref="Disclosures"/> for the rows that the verdict rests on.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A claim, judged separately on the images of each source.</summary>
/// <param name="Text">The claim in words.</param>
/// <param name="BySource">The paper's own images come first, and synthetic scenes last.</param>
/// <param name="Verdict">The first of those verdicts, or "not testable" if there are only synthetic scenes.</param>
internal sealed record JudgedClaim(string Text, IReadOnlyList<SourceVerdict> BySource, Verdict Verdict)
{
    /// <summary>The number of distinct draws behind the verdict.</summary>
    public int Seeds => BySource is [var deciding, ..] ? deciding.Draws : 0;

    /// <summary>A verdict from an earlier run, which the definition names.</summary>
    public CommittedVerdict? Committed { get; init; }

    /// <summary>The result on synthetic scenes, if there are no other images. It is shown only as a hint.</summary>
    public Verdict? SyntheticVerdict =>
        BySource is [{ Source: ImageSource.Synthetic, Verdict: { Status: not ClaimStatus.NotTestable } verdict }, ..]
            ? verdict
            : null;

    /// <summary>The committed verdict, if it has more seeds than this run or this run cannot test the claim.</summary>
    public CommittedVerdict? StrongerCommitted =>
        Committed is { Seeds: > 0 } && (Committed.Seeds > Seeds || Verdict.Status == ClaimStatus.NotTestable)
            ? Committed
            : null;

    public static JudgedClaim Of(Claim claim, RowSelection results)
    {
        if (claim.Criterion is UntestableCriterion)
            return new(claim.Text, [], claim.Criterion.Decide(results));
        SourceVerdict Judge(IGrouping<ImageSource, Row> source)
        {
            IReadOnlyList<Row> used = claim.Criterion.RowsUsed([.. source]);
            return new(source.Key, Describe(source), claim.Criterion.Decide(results.With(source)))
            {
                Draws = Samples.CountDraws(used),
                Notes = [.. Disclosures.Of(used, results.Set)],
            };
        }

        IEnumerable<Row> rows = claim.Where.Apply(results.Rows).OrderBy(row => row.Case.Image.Source);
        SourceVerdict[] bySource = [.. rows.GroupBy(row => row.Case.Image.Source).Select(Judge)];
        Verdict verdict = bySource switch
        {
            [] => Verdict.NotTestable("No row matches."),
            [{ Source: ImageSource.Synthetic }, ..] =>
                Verdict.NotTestable("Synthetic scenes cannot decide a claim about real images. Add --fetch."),
            _ => bySource[0].Verdict,
        };
        return new(claim.Text, bySource, verdict);
    }

    private static string Describe(IGrouping<ImageSource, Row> rows)
    {
        string source = rows.Key switch
        {
            ImageSource.Original => "the paper's frames",
            ImageSource.File => "images",
            ImageSource.StandIn => "stand-ins",
            _ => "synthetic scenes",
        };
        return $"{source} ({string.Join(", ", rows.Select(row => row.Case.Image.Name).Distinct())})";
    }
}
