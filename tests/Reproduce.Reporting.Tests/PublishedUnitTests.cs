using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Results;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Published;
using static Reproduce.Reporting.Tests.FakeResults;

namespace Reproduce.Reporting.Tests;

/// <summary>Units and unknown headings in published files. Ours is 40 dB, SSIM 0.4 and RE 0.025 at 30% noise.</summary>
public sealed class PublishedUnitTests : IDisposable
{
    private readonly FakeResults results = new();

    public void Dispose() => results.Dispose();

    [Theory]
    [InlineData("Noise (%),PSNR (dB),SSIM (%),RE [%]", "30,40,40,2.5")]
    [InlineData("noise %,PSNR/dB,SSIM ↑,re_percent", "30%,40,0.4,2.5")]
    [InlineData("noise,psnr_db,ssim,re,Gaussian noise (%)", "0.3,40,40%,0.025,0")]
    [InlineData("noise（％）,PSNR（dB）,ssim,re", "30,40,0.4,0.025")]
    public void A_heading_may_give_the_unit(string headings, string cells)
    {
        PublishedComparison item = Assert.Single(Compare(headings, cells));
        Assert.True(item.IsComparable);
        Assert.All(Measures.Standard, measure => Assert.Equal(0, item.Difference(measure)!.Value, 1e-12));
        Assert.Empty(results.Notices);
    }

    [Fact]
    public void A_line_for_another_percentage_of_noise_is_not_compared()
    {
        Assert.Empty(Compare("noise (%),psnr", "70,40"));
        Assert.Contains("1 published line matches no row", Assert.Single(results.Notices));
    }

    [Theory]
    [InlineData("\"noise (%)\": 30")]
    [InlineData("noise: 0.3")]
    public void A_column_with_a_unit_selects_by_its_heading_or_its_name(string where)
    {
        IReadOnlyList<PublishedComparison> all =
            Compare("noise (%),psnr", "70,20\na,itv,30,39", $", where: {{{where}}}");
        Assert.Equal(39, Assert.Single(all).PublishedValue(Measures.Psnr));
        Assert.Empty(results.Notices);
    }

    [Fact]
    public void An_SSIM_above_one_is_a_percentage()
    {
        Assert.Equal(0.834, Compare("ssim", "83.4")[0].PublishedValue(Measures.Ssim)!.Value, 1e-12);
        Assert.Contains("line 2: ssim is above 1, so it is read as a percentage", Assert.Single(results.Notices));
    }

    [Theory]
    [InlineData("psnr,re", "52,0.7", "re looks like a percentage")]
    [InlineData("re", "2.5", "re looks like a percentage")]
    [InlineData("re", "0.9", "has re 0.9, and ours is 0.0250")]
    [InlineData("psnr,ssim", "0.4,40", "has psnr 0.4, and ours is 40.00")]
    [InlineData("ssim", "8340", "has ssim 8340, and ours is 0.4000")]
    public void A_result_on_another_scale_gets_a_notice(string headings, string cells, string expected)
    {
        Compare(headings, cells);
        Assert.Contains(results.Notices, notice => notice.Contains(expected));
    }

    [Theory]
    [InlineData("Noise level", "70", false)]
    [InlineData("Noise level", "30", true)]
    [InlineData("density", "0.7", false)]
    [InlineData("density", "0.3", true)]
    [InlineData("kernel", "disk:3", false)]
    [InlineData("kernel size", "7", true)]
    [InlineData("kernel size", "7x7", true)]
    [InlineData("kernel size", "9×9", false)]
    [InlineData("kernel", "7x7 mean", false)]
    [InlineData("salt and pepper", "0.7", false)]
    [InlineData("noise std", "25", false)]
    [InlineData("std", "0.12", true)]
    [InlineData("psnr_std", "0.12", true)]
    [InlineData("signal-to-noise ratio", "14.2", true)]
    [InlineData("sigma", "25", false)]
    [InlineData("sigma", "5", true)]
    [InlineData("denoiser", "bm3d", true)]
    [InlineData("year", "2019", true)]
    public void A_column_that_seems_to_give_the_case_must_fit_ours(string heading, string cell, bool isComparable)
    {
        Assert.Equal(isComparable, Compare($"{heading},psnr", $"{cell},40")[0].IsComparable);
        Assert.Equal(!isComparable, results.Notices.Exists(notice => notice.Contains("seems to give another case")));
    }

    [Fact]
    public void Two_lines_that_differ_only_in_an_unused_column_are_refused_with_its_name()
    {
        var error = Assert.Throws<BadInputException>(() => Compare("rho,psnr", "30,40\na,itv,70,30"));
        Assert.Contains("They differ in unused columns: rho.", error.Message);
    }

    [Fact]
    public void Tiny_values_do_not_agree_merely_for_being_tiny()
    {
        results.Folder.Write("p.csv", "image,method,ssim\na,itv,1.0e-6\nb,itv,2.05e-6\n");
        ExperimentReport report = results.Open("published: {file: p.csv}", Score(Rows(Cases(), "itv"), _ => 2e-4));
        Agreement agreement = Agreement.Of(report.Comparisons)!;
        Assert.Equal([AgreementStatus.Unexplained, AgreementStatus.Agrees], agreement.Cells.Select(agreement.StatusOf));
    }

    [Fact]
    public void Identical_draws_give_no_range_for_another_draw()
    {
        results.Folder.Write("p.csv", "image,method,psnr\na,itv,30\n");
        List<Row> rows = Score(Rows(Cases("a", "0", seeds: "1 2 3"), "itv"), _ => 40)
            .ConvertAll(row => row with { InputKey = "same" });
        PublishedComparison item = Assert.Single(results.Open("published: {file: p.csv}", rows).Comparisons);
        Assert.Equal(1, item.Seeds);
        Assert.Null(item.PredictionInterval(Measures.Psnr));
    }

    [Fact]
    public void A_users_tiny_metric_keeps_its_digits_in_the_comparison() =>
        Assert.Equal("1.235e-6", ComparisonFile.Text(new UserMeasure("tiny", Better.Lower), 1.2346e-6));

    private IReadOnlyList<PublishedComparison> Compare(string headings, string cells, string keys = "")
    {
        results.Folder.Write("p.csv", $"image,method,{headings}\na,itv,{cells}\n");
        string yaml = $"published: {{file: p.csv{keys}}}";
        ExperimentReport report = results.Open(yaml, Score(Rows(Cases("a"), "itv"), _ => 40));
        Document document = report.Experiment.Provenance.Replay(report.Experiment.Folder, new())!;
        OutputSpec.Read(document, report.Experiment.Set, new(), results.Notices.Add);
        return report.Comparisons;
    }
}
