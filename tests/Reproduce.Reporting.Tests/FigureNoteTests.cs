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
    public void A_gallery_has_the_notes_on_its_images_and_none_on_methods()
    {
        Write("figures: [{name: f, kind: pictures, show: original}]", Stopped("drawn"));
        Assert.Contains("Synthetic scenes", results.TextOf("f"));
        Assert.DoesNotContain("max_iterations", results.TextOf("f"));
    }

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
