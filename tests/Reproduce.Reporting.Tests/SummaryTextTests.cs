using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Tables;
using static Reproduce.Reporting.Tests.FakeResults;

namespace Reproduce.Reporting.Tests;

public sealed class SummaryTextTests : IDisposable
{
    private readonly FakeResults results = new();

    public void Dispose() => results.Dispose();

    [Theory]
    [InlineData(0, "0.0000", "0.000000")]
    [InlineData(12.3456789, "12.3457", "12.345679")]
    [InlineData(0.0123456789, "0.01235", "0.012346")]
    [InlineData(-0.00123456789, "-0.001235", "-0.001235")]
    [InlineData(1.23456789e-6, "1.235e-6", "1.23457e-6")]
    [InlineData(1.7e308, "1.700e308", "1.70000e308")]
    public void A_users_metric_has_at_least_four_significant_digits(double value, string printed, string raw)
    {
        var measure = new UserMeasure("mine", Better.Lower);
        Assert.Equal((printed, raw), (measure.Format(value), measure.Raw(value)));
    }

    [Fact]
    public void Means_and_ranks_do_not_depend_on_the_scale()
    {
        Assert.Equal(1.7e308, Estimate.MeanOf([1.7e308, 1.7e308]));
        double[] leads = [1, -2, 3, 4, 5, 6, 7];
        Assert.Equal(SignedRankTest.PValue(leads), SignedRankTest.PValue(leads.Select(lead => 1e-30 * lead)));
    }

    [Fact]
    public void A_method_whose_mask_is_known_only_in_solved_rows_stays_one_method()
    {
        static Row Told(Row row) =>
            row with { Method = row.Method with { OracleInputs = row.IsFailed ? "noise" : "mask noise" } };
        List<Row> rows = Score(Rows(Cases(), "mine"), row => row.Is("a") ? null : 30).ConvertAll(Told);
        ResultTable table = results.Open("tables: [{name: t, rows: [method], columns: [image]}]", rows).Tables[0];
        Assert.Equal("MINE (given noise)", Assert.Single(table.Lines)[0].Text);
        Assert.Equal(
            ["Told where the black and white pixels are: MINE.", "MINE is given the true noise of each case."],
            table.Notes
        );
    }
}
