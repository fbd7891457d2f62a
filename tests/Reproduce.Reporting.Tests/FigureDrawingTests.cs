using System.Text;
using System.Xml.Linq;
using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.Results;
using Reproduce.Reporting.Figures.Drawing;
using SkiaSharp;
using static Reproduce.Reporting.Tests.FakeResults;

namespace Reproduce.Reporting.Tests;

/// <summary>The styles, tick labels and fonts of figures.</summary>
public sealed class FigureDrawingTests : IDisposable
{
    private readonly FakeResults results = new();

    public void Dispose() => results.Dispose();

    [SkippableTheory]
    [InlineData("curves, x: noise")]
    [InlineData("convergence")]
    [InlineData("tradeoff")]
    public void A_method_keeps_its_colour_in_a_panel_of_its_own(string kind)
    {
        List<Row> rows = Score(Rows(Cases("a", "0.1 0.3"), "itv", "atv"), _ => 30);
        Write($"figures: [{{name: f, kind: {kind}, panels: method}}]", rows);
        var styles = new SeriesStyles(["ITV", "ATV"]);
        string svg = results.Folder.Read("out/test/f.svg");
        Assert.All(rows, row => Assert.Contains(styles.Of(row.Method).Colour.ToHex(), svg));
    }

    [SkippableFact]
    public void A_tuned_method_keeps_its_own_style_in_a_figure_without_the_untuned_one()
    {
        List<Row> plain = Score(Rows(Cases("a", "0.1 0.3"), "itv mu=3"), _ => 30);
        var search = new RecordedSearch("mu", "", "psnr", "");
        List<Row> tuned = Score(Rows(Cases("a", "0.1 0.3"), "itv mu=5"), _ => 31)
            .ConvertAll(row => row with { Search = search });
        const string Curve = "kind: curves, x: noise, y: psnr";
        Write(
            $"figures: [{{name: f, {Curve}, where: {{mu: 3}}}}, {{name: g, {Curve}, where: {{mu: 5}}}}]",
            [.. plain, .. tuned]
        );

        // The legend's line and marker come between the background and the first text.
        string Sample(string figure) =>
            string.Concat(XElement.Parse(results.Folder.Read($"out/test/{figure}.svg")).Elements()
                .Skip(1).TakeWhile(element => element.Name.LocalName != "text"));
        Assert.NotEqual(Sample("f"), Sample("g"));
    }

    [SkippableTheory]
    [InlineData("1", false)]
    [InlineData("1 2 3", true)]
    public void A_curve_that_starts_without_noise_has_a_band_where_the_draws_differ(string seeds, bool hasBand)
    {
        List<Row> rows =
        [
            .. Score(Rows(Cases("a", "0", seeds), "itv"), _ => 40).Select(row => row with { InputKey = "same" }),
            .. Score(Rows(Cases("a", "0.3", seeds), "itv"), row => 30 + row.Case.Seed),
        ];
        Write("", rows);
        string colour = new SeriesStyles(["ITV"]).Of(rows[0].Method).Colour.ToHex();
        Assert.Equal(hasBand, results.Folder.Read("out/test/curve-noise.svg").Contains($"{colour}\" fill-opacity"));
    }

    [SkippableTheory]
    [InlineData(1e-6, "2e−6")]
    [InlineData(1e-15, "2e−15")]
    public void Tiny_values_have_legible_ticks_and_a_colour_bar_that_spans_them(double scale, string tick)
    {
        List<Row> rows = Rows(Cases("a"), "lp mu=1 p=1", "lp mu=1 p=2", "lp mu=2 p=1", "lp mu=2 p=2");
        Write("", Score(rows, row => scale * (1.8 + 0.1 * row.Number("mu") * row.Number("p"))));
        Assert.Contains(tick, results.TextOf("heatmap").Split(' '));
        Assert.DoesNotContain(tick.Replace("2e", "2.6e"), results.TextOf("heatmap").Split(' '));
        Assert.DoesNotContain("0", results.TextOf("curve-mu").Split(' '));
    }

    [SkippableFact]
    public void A_single_tiny_value_has_an_axis_of_its_own_size()
    {
        Write("figures: [{name: f, kind: tradeoff}]", Score(Rows(Cases("a"), "itv"), _ => 2e-6));
        Assert.Contains("2e−6", results.TextOf("f").Split(' '));
    }

    [SkippableFact]
    public void Letters_that_no_font_has_get_a_notice()
    {
        // Unicode will never assign this code point.
        WriteWithLabel("Net\uFDD0");
        Assert.Contains(results.Notices, notice => notice.Contains("test/f: \uFDD0 cannot be drawn"));
    }

    [SkippableFact]
    public void Letters_that_only_another_font_has_are_drawn_with_it()
    {
        WriteWithLabel("Réseau Ж");
        Assert.DoesNotContain(results.Notices, notice => notice.Contains("cannot be drawn"));
        static bool Has(string family, int letter) =>
            ScottPlot.Fonts.GetTypeface(family, false, false).ContainsGlyph(letter);
        string[] families = [.. SKFontManager.Default.FontFamilies];
        int letter = Enumerable.Range(0x100, 0x3000)
            .FirstOrDefault(code => !Has(FigureText.Family, code) && families.Any(family => Has(family, code)));
        Skip.If(letter == 0, "No other font has more letters.");
        Assert.True(Has(FigureText.FamilyFor(new Rune(letter).ToString()), letter));
    }

    private void WriteWithLabel(string label)
    {
        Row row = RowOf(Cases("a")[0], "net") with { Method = new("net", label, MethodKind.Folder) };
        Write("figures: [{name: f, kind: tradeoff}]", Score([row], _ => 30));
    }

    private void Write(string yaml, List<Row> rows)
    {
        results.Open(yaml, rows);
        results.Write();
    }
}
