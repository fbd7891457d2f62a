using Reproduce.Experiments.Datasets;
using Reproduce.Experiments.Results;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Claims;

/// <summary>What one kind of image says about a claim.</summary>
internal sealed record FindingOnImages(ImageSource Source, string Images, Finding Finding);

/// <summary>A claim, judged apart on each kind of image, the most telling first.</summary>
/// <param name="Text">The claim in words.</param>
/// <param name="Findings">One for each kind of image that it has.</param>
/// <param name="Verdict">The first of the findings, unless that is on synthetic scenes.</param>
internal sealed record JudgedClaim(string Text, IReadOnlyList<FindingOnImages> Findings, Finding Verdict)
{
    /// <summary>How many noise draws it rests on.</summary>
    public int Draws { get; private init; }

    /// <summary>A verdict from an earlier run, which the definition names.</summary>
    public CommittedVerdict? Committed { get; init; }

    /// <summary>What synthetic scenes say, if they are all that there is. It is no verdict.</summary>
    public Finding? Suggestion =>
        Findings is [{ Source: ImageSource.Synthetic, Finding: { Outcome: not Outcome.NotTestable } finding }, ..]
            ? finding
            : null;

    /// <summary>The committed verdict, if it rests on more than this run's does.</summary>
    public CommittedVerdict? Firmer =>
        Committed is { Draws: > 0 } && (Committed.Draws > Draws || Verdict.Outcome == Outcome.NotTestable)
            ? Committed
            : null;

    public static JudgedClaim Of(Claim claim, Results results)
    {
        if (claim.Criterion is Untestable)
            return new(claim.Text, [], claim.Criterion.Decide(results));
        FindingOnImages Judge(IGrouping<ImageSource, Row> kind) =>
            new(kind.Key, Describe(kind), claim.Criterion.Decide(results.With(kind)));
        IEnumerable<Row> rows = claim.Where.Apply(results.Rows).OrderBy(row => row.Case.Image.Source);
        FindingOnImages[] findings = [.. rows.GroupBy(row => row.Case.Image.Source).Select(Judge)];
        Finding verdict = findings switch
        {
            [] => Finding.NotTestable("No row matches."),
            [{ Source: ImageSource.Synthetic }, ..] =>
                Finding.NotTestable("Synthetic scenes cannot decide a claim about real images. Add --fetch."),
            _ => findings[0].Finding,
        };
        return new(claim.Text, findings, verdict) { Draws = rows.DistinctBy(row => row.Case.Seed).Count() };
    }

    private static string Describe(IGrouping<ImageSource, Row> rows)
    {
        string kind = rows.Key switch
        {
            ImageSource.Original => "the paper's frames",
            ImageSource.File => "images",
            ImageSource.StandIn => "stand-ins",
            _ => "synthetic scenes",
        };
        return $"{kind} ({string.Join(", ", rows.Select(row => row.Case.Image.Name).Distinct())})";
    }
}
