using System.Xml.Linq;
using Reproduce.Reporting.Analysis;

namespace Reproduce.Reporting.Tests;

public sealed class FigureTests : IDisposable
{
    private const string Sweep =
        Workbench.Small + "seeds: [1, 2]\nmethods: [{name: ogsatvlp, label: 'a<b>&', mu: [10, 20, 30], p: [0.5, 2/3]}]\n";
    private readonly TempFolder folder = Workbench.WithImages();
    private readonly List<string> notices = [];

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void A_sweep_gets_curves_and_a_heat_map_that_names_its_optimum()
    {
        Write(Sweep);
        string text = string.Join(
            '\n',
            XDocument
                .Parse(folder.Read("out/test/heatmap.svg"))
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value.Trim())
        );
        Assert.Contains("(a) a: best 32.17 at μ = 20, p = 2/3", text);
        Assert.Contains("held at their best", folder.Read("out/test/curve-mu.svg"));
        Assert.StartsWith("%PDF", folder.Read("out/test/curve-mu.pdf"));
        Assert.Contains("Means of 2 seeds, with 95% intervals", folder.Read("out/test/curve-p.svg"));
    }

    [SkippableFact]
    public void Equal_figures_have_equal_bytes()
    {
        Write(Sweep);
        string first = folder.Read("out/test/curve-mu.svg");
        Write(Sweep);
        Assert.Equal(first, folder.Read("out/test/curve-mu.svg"));
    }

    [SkippableFact]
    public void A_figure_that_fails_costs_nothing_else_and_leaves_no_stale_file()
    {
        Write(Sweep + "figures: [{name: f, kind: curves, x: mu, series: p}]");
        Write(Sweep + "figures: [{name: f, kind: curves, x: mu, where: {p: 0.9}}, {name: g, kind: contours, p: 1}]");
        Assert.Contains(notices, notice => notice.EndsWith("f was not drawn: no row matches its 'where'.", StringComparison.Ordinal));
        Assert.Equal(
            ["g.png", "table.tex"],
            new[] { "f.png", "g.png", "table.tex" }.Where(file => File.Exists(folder.PathOf("out", "test", file)))
        );
    }

    private void Write(string yaml)
    {
        Results results = folder.Results(yaml, cell =>
            30 + cell.Case.Seed + cell.Settings.Real("p") - Math.Abs(cell.Settings.Real("mu") - 20)
        );
        _ = new Report(folder.PathOf("out"), [results], [], notices.Add, CancellationToken.None);
        Skip.If(notices.Exists(notice => notice.Contains("no sans-serif font")), "No font is installed.");
    }
}
