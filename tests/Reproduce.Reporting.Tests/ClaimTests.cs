using Reproduce.Experiments.Results;
using Reproduce.Reporting.Claims;
using static Reproduce.Reporting.Tests.FakeResults;

namespace Reproduce.Reporting.Tests;

public sealed class ClaimTests : IDisposable
{
    private const string Beats = "kind: beats, method: atv, against: itv";
    private const string Grows = "kind: lead-grows, method: atv, against: itv, along: noise";

    private static readonly List<Row> TwoMethods = Rows(Cases(noises: "0.3 0.5"), "itv", "atv");

    private readonly FakeResults results = new();

    public void Dispose() => results.Dispose();

    [Theory]
    [InlineData("0.1", "does not hold")]
    [InlineData("0.25", "too close to call")]
    [InlineData("0.5", "holds")]
    public void An_optimum_is_judged_by_its_worst_setting(string within, string status)
    {
        List<Row> sweep = Rows(Cases(noises: "0.3 0.5"), "itv k=2", "itv k=3", "itv k=4");
        static double? Psnr(Row row) => 30 - 0.2 * Math.Abs(row.Number("k") - (row.Number("noise") == 0.3 ? 3 : 4));
        Verdict verdict = Judge($"kind: optimum, parameter: k, chosen: 3, within: {within}", sweep, Psnr);
        Assert.Equal(status, verdict.StatusText);
        Assert.Contains("At worst (50% noise), K = 3 is 0.20 dB below K = 4.", verdict.Evidence);
    }

    [Fact]
    public void An_optimum_never_compares_means_over_different_images()
    {
        // b is 20 dB easier than a, and only b has μ = 3.
        List<Row> sweep = [.. Rows(Cases("a"), "itv mu=1", "itv mu=2"), .. Rows(Cases("b"), "itv mu=2", "itv mu=3")];
        static double? Psnr(Row row) => (row.Is("b") ? 50 : 30) - Math.Abs(row.Number("mu") - 2);
        Assert.Equal("holds", Judge("kind: optimum, parameter: mu, chosen: 2, within: 0", sweep, Psnr).StatusText);
    }

    [Theory]
    [InlineData(1, "holds", "Wins 4 of 4")]
    [InlineData(-0.5, "does not hold", "Wins 3 of 4 cases against ITV: +0.62 dB on average, -0.50 at worst")]
    public void One_loss_breaks_a_claim_to_beat(double lastLead, string status, string evidence)
    {
        double Lead(Row row) => row.Is("b") && row.Number("noise") == 0.5 ? lastLead : 1;
        Verdict verdict = Judge(Beats, TwoMethods, row => row.Is("itv") ? 30 : 30 + Lead(row));
        Assert.Equal(status, verdict.StatusText);
        Assert.Contains(evidence, verdict.Evidence);
    }

    [Fact]
    public void A_lower_error_is_a_win()
    {
        Verdict verdict = Judge(Beats + ", value: re", TwoMethods, row => row.Is("itv") ? 20 : 40);
        Assert.Equal(ClaimStatus.Holds, verdict.Status);
        Assert.Equal("Wins 4 of 4 cases against ITV: -0.0250 in RE on average, -0.0250 at worst.", verdict.Evidence);
    }

    [Theory]
    [InlineData(0.19, "too close to call")]
    [InlineData(-0.03, "too close to call")]
    [InlineData(0.21, "holds")]
    [InlineData(-0.21, "does not hold")]
    public void With_one_seed_a_small_lead_is_too_close_to_call(double lead, string status) =>
        Assert.Equal(status, Judge(Beats, TwoMethods, row => row.Is("itv") ? 30 : 30 + lead).StatusText);

    // The leads are mean + (−2, −1, 0, 1, 2)·scatter. SciPy gives their interval as ± 1.963·scatter.
    [Theory]
    [InlineData(0.03, 0.01, "holds", "+0.03 ± 0.02 dB")]
    [InlineData(-0.03, 0.01, "does not hold", "-0.03 ± 0.02 dB")]
    [InlineData(0.97, 0.5, "too close to call", "+0.97 ± 0.98 dB")]
    [InlineData(0.99, 0.5, "holds", "+0.99 ± 0.98 dB")]
    public void With_several_seeds_their_interval_decides(double mean, double scatter, string status, string decidedBy)
    {
        // A seed shifts both methods alike, which must not widen the interval of their difference.
        double? Psnr(Row row) => 30 + row.Case.Seed + (row.Is("itv") ? 0 : mean + scatter * (row.Case.Seed - 3));
        Verdict verdict = Judge(Beats, Rows(Cases(seeds: "1 2 3 4 5"), "itv", "atv"), Psnr);
        Assert.Equal(status, verdict.StatusText);
        Assert.Contains(decidedBy, verdict.DecidedBy);
    }

    [Fact]
    public void A_claim_about_the_average_survives_one_loss()
    {
        static double? Psnr(Row row) => row.Is("itv") ? 30 : row.Is("b") && row.Number("noise") == 0.5 ? 29.5 : 31;
        Verdict verdict = Judge(Beats + ", average: true", TwoMethods, Psnr);
        Assert.Equal(("holds", "on average, +0.62 dB against ITV"), (verdict.StatusText, verdict.DecidedBy));
    }

    [SkippableFact]
    public void A_committed_verdict_is_shown_beside_synthetic_results_and_decides_nothing()
    {
        results.Folder.Write("v.csv", "claim,verdict,images,decided_by,draws\nt,does not hold,frames,-1 dB,5\n");
        List<Row> synthetic = Score(Rows(Cases("drawn"), "itv", "atv"), row => row.Is("itv") ? 20 : 30);
        results.Open($"paper: {{title: P, verdicts: v.csv}}\nfigures: []\nclaims: [{{text: t, {Beats}}}]", synthetic);
        results.Write();
        Assert.Matches("t,not testable,.*,holds,.*does not hold, on 5 draws", results.Folder.Read("out/verdicts.csv"));
        Assert.All(
            [">P</h1>", ">no verdict<", "The scenes suggest: holds", "Not from this run: does not hold"],
            text => Assert.Contains(text, results.Folder.Read("out/index.html"))
        );
    }

    [Theory]
    [InlineData(2, "holds")]
    [InlineData(0.5, "too close to call")]
    [InlineData(-2, "does not hold")]
    public void A_lead_must_grow_at_every_step(double slope, string status)
    {
        Verdict verdict = Judge(Grows, TwoMethods, row => row.Is("itv") ? 30 : 35 + slope * row.Number("noise"));
        Assert.Equal(status, verdict.StatusText);
    }

    [Fact]
    public void A_lead_must_grow_over_each_rival_and_not_over_their_mean()
    {
        List<Row> rows = Rows(Cases(noises: "0.3 0.5"), "atv", "itv", "tgv");
        static double Lead(Row row) => row.Is("atv") ? 0 : 3 + (row.Is("itv") ? 20 : -5) * row.Number("noise");
        Verdict verdict = Judge(Grows.Replace("itv", "[itv, tgv]"), rows, row => 30 - Lead(row));
        Assert.Equal("does not hold", verdict.StatusText);
        Assert.Equal("the lead over TGV changes by -1.00 dB from 30% to 50%", verdict.DecidedBy);
        Assert.StartsWith("The mean lead over ITV is +9.00 dB at 30%, +13.00 dB at 50%.", verdict.Evidence);
    }

    [Fact]
    public void A_case_that_only_one_level_has_cannot_make_a_lead_grow()
    {
        List<Row> rows = Rows([.. Cases("a", "0.3 0.5"), .. Cases("b", "0.5")], "itv", "atv");
        static double Lead(Row row) => row.Is("b") ? 9 : 1.3 - 2 * row.Number("noise");
        Verdict verdict = Judge(Grows, rows, row => row.Is("itv") ? 30 : 30 + Lead(row));
        Assert.Equal("does not hold", verdict.StatusText);
        Assert.Contains("+0.70 dB at 30%, +0.30 dB at 50%. It rests on the 2 of 3 cases", verdict.Evidence);
    }

    [Fact]
    public void Failed_cells_and_synthetic_scenes_decide_nothing()
    {
        Assert.Equal("not testable", Judge(Beats, TwoMethods, row => row.Is("itv") ? null : 30).StatusText);
        List<Row> synthetic = Score(Rows(Cases("drawn"), "itv", "atv"), row => row.Is("itv") ? 20 : 30);
        JudgedClaim claim = results.Open($"claims: [{{text: t, {Beats}}}]", synthetic).Claims[0];
        Assert.Equal(("not testable", "holds"), (claim.Verdict.StatusText, claim.BySource[0].Verdict.StatusText));
    }

    private Verdict Judge(string keys, List<Row> rows, Func<Row, double?> psnr) =>
        results.Open($"claims: [{{text: t, {keys}}}]", Score(rows, psnr)).Claims[0].Verdict;
}
