using System.Net;
using Reproduce.Experiments.Results;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Contents;
using static Reproduce.Reporting.Tests.FakeResults;

namespace Reproduce.Reporting.Tests;

/// <summary>What figures and the page say about the rows behind them.</summary>
public sealed class FigureNoteTests : IDisposable
{
    private readonly FakeResults results = new();

    public void Dispose() => results.Dispose();

    [SkippableTheory]
    [InlineData("kind: curves, x: noise", "test/f.svg")]
    [InlineData("kind: heatmap, x: noise, y: method", "test/f.svg")]
    [InlineData("kind: convergence", "test/f.svg")]
    [InlineData("kind: tradeoff", "test/f.svg")]
    [InlineData("kind: pictures", "test/f.svg")]
    [InlineData("kind: tradeoff", "agreement.svg")]
    [InlineData("kind: tradeoff", "agreement.md")]
    public void Every_figure_and_the_agreement_have_all_the_disclosures(string keys, string file)
    {
        results.Folder.Write("p.csv", "image,method,noise,psnr\na,itv,any,30\na,atv,any,30\n");
        ExperimentReport report = Write($"published: {{file: p.csv}}\nfigures: [{{name: f, {keys}}}]", Stopped("a"));
        string text = file.EndsWith(".svg", StringComparison.Ordinal)
            ? results.TextOf("../" + file[..^4])
            : results.Folder.Read("out/" + file).Replace("\\", "");
        string[] expected = [.. Disclosures.Of(report.Results.Rows, report.Results.Set)];
        Assert.Contains(expected, note => note.Contains("max_iterations"));
        Assert.Contains(expected, note => note.Contains("no better than its input"));
        Assert.All(expected, note => Assert.Contains(note, text));
    }

    [SkippableFact]
    public void A_page_with_no_table_or_figure_has_the_disclosures()
    {
        ExperimentReport report = Write("tables: []\nfigures: []", Stopped("drawn"));
        string page = WebUtility.HtmlDecode(results.Folder.Read("out/index.html"));
        Assert.Contains("max_iterations", page);
        Assert.All(Disclosures.Of(report.Results.Rows, report.Results.Set), note => Assert.Contains(note, page));
    }

    [SkippableFact]
    public void A_verdict_on_the_page_has_its_disclosures()
    {
        Write("figures: []\nclaims: [{text: Wins., kind: beats, method: itv, against: atv}]", Stopped("a"));
        string page = results.Folder.Read("out/index.html");
        Assert.Matches("<p class=\"evidence decides\">.*Ended at max_iterations", page);
    }

    [SkippableFact]
    public void A_gallery_has_the_notes_on_its_images_and_none_on_methods()
    {
        Write("figures: [{name: f, kind: pictures, show: original}]", Stopped("drawn"));
        Assert.Contains("Synthetic scenes", results.TextOf("f"));
        Assert.DoesNotContain("max_iterations", results.TextOf("f"));
    }

    [SkippableFact]
    public void Default_curves_name_the_values_at_which_each_method_is_held()
    {
        string[] settings =
            ["lp mu=10 p=0.5", "lp mu=10 p=1", "lp mu=20 p=0.5", "lp mu=20 p=1", "itv mu=3", "itv mu=4"];
        Write("", Score(Rows(Cases("a", "0.1 0.3"), settings), row => row.Number("mu") - row.Number("p")));
        Assert.Contains("Held fixed: LP at μ = 20, p = 0.5; ITV at μ = 4.", results.TextOf("curve-noise"));
        Assert.Contains("Held fixed: LP at p = 0.5.", results.TextOf("curve-mu"));
        Assert.Contains("Held fixed: μ = 20.", results.TextOf("curve-p"));
        Assert.Contains("ITV, μ = 4, 4.00 dB", results.Folder.Read("out/index.html"));
    }

    [SkippableFact]
    public void A_held_value_that_depends_on_the_case_is_named_for_each()
    {
        List<Row> rows =
            [.. Rows(Cases("a", "0.1"), "itv mu=1", "itv mu=2"), .. Rows(Cases("a", "0.3"), "itv mu=5", "itv mu=6")];
        Write("", Score(rows, row => row.Number("mu")));
        Assert.Contains("Held fixed: μ = 2 (10% noise) or μ = 6 (30% noise).", results.TextOf("curve-noise"));
    }

    [SkippableTheory]
    [InlineData("curves, x: noise")]
    [InlineData("convergence")]
    [InlineData("tradeoff")]
    public void A_figure_names_what_its_where_has_picked(string kind)
    {
        List<Row> rows = Score(Rows(Cases("a", "0.1 0.3", seeds: "1 2"), "itv mu=3", "itv mu=4"), _ => 30);
        Write($"figures: [{{name: f, kind: {kind}, where: {{mu: 4, seed: 2}}}}]", rows);
        Assert.Contains("Held fixed: μ = 4.", results.TextOf("f"));
        Assert.Contains("seed = 2.", results.TextOf("f"));
    }

    [SkippableTheory]
    [InlineData("curves, x: noise, y: psnr", "(c) disk:5, μ = 3")]
    [InlineData("curves, x: mu, y: psnr, mean_over: noise", "(b) disk:5")]
    [InlineData("tradeoff, mean_over: noise", "(c) disk:5, μ = 3")]
    [InlineData("heatmap, x: noise, y: mu", "(b) disk:5: best")]
    [InlineData("curves, x: mu, y: psnr, panels: noise", "(c) 30% noise, disk:5")]
    [InlineData("curves, x: mu, series: noise", "20% noise, disk:3 30% noise, disk:5")]
    public void Blurs_with_noise_levels_of_their_own_stay_apart(string kind, string expected)
    {
        Case[] cases = [.. Blurred("disk:3", "0.1 0.2"), .. Blurred("disk:5", "0.3 0.4")];
        List<Row> rows = Score(Rows(cases, "itv mu=3", "itv mu=4"), row => 30 + row.Number("mu"));
        Write($"figures: [{{name: f, kind: {kind}}}]", rows);
        Assert.Contains(expected, results.TextOf("f"));
    }

    [SkippableFact]
    public void A_heat_map_counts_its_ties_and_says_that_it_leaves_out_a_perfect_result()
    {
        List<Row> rows = Rows(Cases("a"), "lp mu=1 p=1", "lp mu=1 p=2", "lp mu=2 p=1", "lp mu=2 p=2");
        double[] psnr = [30, 30, 29, double.PositiveInfinity];
        Write("", Score(rows, row => psnr[rows.IndexOf(row)]));
        Assert.Contains("best 30.00 in 2 equal cells", results.TextOf("heatmap"));
        Assert.Contains("Left out, with an infinite PSNR: 1 point.", results.TextOf("heatmap"));
    }

    private static IEnumerable<Case> Blurred(string blur, string noises) =>
        Cases("a", noises).Select(each => each with
        {
            Condition = new(each.Condition.Select(pair => pair.Name == "blur" ? (pair.Name, blur) : pair)),
        });

    /// <summary>ITV ends at its iteration limit, and ATV gains nothing.</summary>
    private static List<Row> Stopped(string image) =>
        Score(Rows(Cases(image, "0.1 0.3"), "itv", "atv"), row => row.Is("itv") ? 30 : 20)
            .ConvertAll(row => row with { ReachedLimit = row.Is("itv"), InputPsnr = 20 });

    private ExperimentReport Write(string yaml, List<Row> rows)
    {
        ExperimentReport report = results.Open(yaml, rows);
        results.Write();
        return report;
    }
}
