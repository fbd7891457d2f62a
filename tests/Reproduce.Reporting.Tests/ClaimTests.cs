using Reproduce.Experiments.Planning;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Published;

namespace Reproduce.Reporting.Tests;

public sealed class ClaimTests : IDisposable
{
    private const string Pair = "noise: [0.3, 0.5]\nmethods: [itv, atv]\n";
    private readonly TempFolder folder = Workbench.WithImages();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0.1, false)]
    [InlineData(0.3, true)]
    public void An_optimum_is_judged_by_its_worst_setting(double within, bool holds)
    {
        Finding finding = Judge(
            FormattableString.Invariant(
                $"noise: [0.3, 0.5]\nmethods: [{{name: ogsatvlp, k: [2, 3, 4]}}]\nclaims: [{{text: t, kind: optimum, parameter: k, chosen: 3, within: {within}}}]"
            ),
            cell => 30 - 0.2 * Math.Abs(cell.Settings.Whole("k") - (cell.Case.Condition.Noise == 0.3 ? 3 : 4))
        );
        Assert.Equal(holds, finding.Holds);
        Assert.Contains("At worst (50% noise), K = 3 is 0.20 dB below K = 4.", finding.Evidence);
    }

    [Theory]
    [InlineData(1, true, "Wins 4 of 4")]
    [InlineData(-0.5, false, "Wins 3 of 4 cases against ITV: +0.62 dB on average, -0.50 at worst")]
    public void One_loss_breaks_a_claim_to_beat(double lastLead, bool holds, string evidence)
    {
        Finding finding = Judge(Pair + "claims: [{text: t, kind: beats, method: atv, against: itv}]", cell => 30
            + (
                cell.Method.Name == "itv" ? 0
                : cell.Case is { Image.Name: "b", Condition.Noise: 0.5 } ? lastLead
                : 1
            ));
        Assert.Equal(holds, finding.Holds);
        Assert.Contains(evidence, finding.Evidence);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(-1, false)]
    public void A_lead_must_grow_at_every_step(double slope, bool holds) =>
        Assert.Equal(
            holds,
            Judge(Pair + "claims: [{text: t, kind: lead-grows, method: atv, against: itv, along: noise}]", cell =>
                30 + (cell.Method.Name == "itv" ? 0 : 5 + slope * cell.Case.Condition.Noise)
            ).Holds
        );

    [Fact]
    public void Failed_cells_and_synthetic_scenes_decide_nothing()
    {
        const string Claim = Pair + "claims: [{text: t, kind: beats, method: atv, against: itv}]";
        Assert.Null(Judge(Claim, cell => cell.Method.Name == "itv" ? null : 30).Holds);
        Results synthetic = folder.Results("images: truck\n" + Claim, cell => cell.Method.Name == "itv" ? 20 : 30);
        Verdict verdict = Verdict.On(synthetic.Definition.Claims[0], synthetic);
        Assert.Equal((null, true), (verdict.Overall.Holds, verdict.Findings[0].Finding.Holds));
    }

    private Finding Judge(string yaml, Func<Cell, double?> psnr)
    {
        Results results = folder.Results("images: [a.png, b.png]\n" + yaml, psnr);
        return Verdict.On(results.Definition.Claims[0], results).Overall;
    }
}
