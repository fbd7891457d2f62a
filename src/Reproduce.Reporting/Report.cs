using Reproduce.Experiments.Store;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Kinds;
using Reproduce.Reporting.Html;
using Reproduce.Reporting.Published;
using Reproduce.Reporting.Tables;

namespace Reproduce.Reporting;

/// <summary>Everything that a run writes. All numbers are on disk before the first figure is tried.</summary>
internal sealed class Report
{
    public const string IndexName = "index.html", ComparisonName = "comparison.csv";

    public Report(
        string output,
        IEnumerable<Results> experiments,
        IReadOnlyCollection<string> notices,
        Action<string> notify,
        CancellationToken cancellation
    )
    {
        Root = new(output, "");
        Chapters = [.. experiments.Select(results => new Chapter(output, results, notify))];
        List<Comparison> comparisons = [.. Chapters.SelectMany(chapter => chapter.Comparisons)];
        Verdicts =
        [
            .. Chapters.SelectMany(chapter => chapter.Results.Definition.Claims.Select(claim => Verdict.On(claim, chapter.Results))),
        ];
        (Headline, AgreementTable) = (comparisons.Count > 0 ? Agreement.Headline(comparisons) : null, Agreement.Table(comparisons));
        if (comparisons.Count > 0)
            Root.Write(ComparisonName, Comparison.ToCsv(comparisons));
        if (AgreementTable is not null)
            Root.Write(AgreementTable);
        if (Verdicts.Count > 0)
            Root.Write(Verdict.Table(Verdicts), withLatex: false);

        var figures = new FigureWriter(notify);
        List<Comparison> comparable = comparisons.FindAll(item => item.IsComparable && double.IsFinite(item.Ours("psnr") ?? double.NaN));
        if (comparable.Count > 0)
            figures.TryWrite(Root, "agreement", () => AgreementPlot.Build(comparable, figures.Looks));
        if (comparisons.Count > 0)
            RemoveStale(output, "agreement");
        List<Provenance> provenance = Chapters.ConvertAll(chapter =>
        {
            chapter.Draw(figures, cancellation);
            return chapter.Folder.Seal(chapter.Results.Experiment);
        });
        Root.Write(IndexName, Page.Render(this, provenance, notices));
    }

    public OutputFolder Root { get; }

    public List<Chapter> Chapters { get; }

    public List<Verdict> Verdicts { get; }

    /// <summary>Null when no published numbers apply.</summary>
    public string? Headline { get; }

    public Table? AgreementTable { get; }

    /// <summary>A run on synthetic scenes must not leave an earlier run's agreement beside its own comparison.</summary>
    private void RemoveStale(string output, string stem)
    {
        foreach (
            string file in ((string[])[".csv", ".md", ".tex", ".png", ".svg", ".pdf"])
                .Select(extension => stem + extension)
                .Where(file => !Root.Has(file))
        )
            File.Delete(Path.Combine(output, file));
    }
}
