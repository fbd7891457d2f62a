using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Kinds;

namespace Reproduce.Reporting;

/// <summary>An observation and its restoration, which the page shows one over the other.</summary>
internal sealed record Slider(Row Row)
{
    private const int Most = 6;

    public string Before => $"images/{Stem}-observed.png";

    public string After => $"images/{Stem}-restored.png";

    public string Caption =>
        $"{AxisText.Setting(Row, [Axes.Image, "blur", "noise"])}: {Entrant.Of(Row).Name}, "
        + $"{Psnr.Measure.Format(Row.Measure(Psnr.Measure.Name) ?? double.NaN)} dB";

    /// <summary>A key is hexadecimal, but this one was read from a file.</summary>
    private string Stem => string.Concat(Row.Key.Where(char.IsAsciiLetterOrDigit).Take(16));

    /// <summary>
    /// The last two methods of each figure, where a paper puts its own and a definition what it adds.
    /// </summary>
    public static IEnumerable<Slider> Of(Chapter chapter) =>
        chapter.Figures.SelectMany(spec => RowsOf(spec, chapter.Results))
            .DistinctBy(row => row.Key)
            .Take(Most)
            .Select(row => new Slider(row));

    private static IEnumerable<Row> RowsOf(FigureSpec spec, Results results)
    {
        if (spec.Figure is not Pictures pictures || pictures.Inputs(spec.Select(results)) is not [var first, ..])
            return [];
        return first.Rows.Where(row => !row.IsFailed && pictures.Shows(row)).TakeLast(2);
    }
}
