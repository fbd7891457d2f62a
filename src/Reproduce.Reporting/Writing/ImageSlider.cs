using Reproduce.Reporting.Contents;
using Reproduce.Reporting.Figures;
using Reproduce.Reporting.Figures.Kinds;
using Reproduce.Reporting.Figures.Model;

namespace Reproduce.Reporting.Writing;

/// <summary>An observation and its restoration, which the page overlays with a slider.</summary>
internal sealed record ImageSlider(Row Row, RowSelection Results)
{
    private const int MaxSliders = 6;

    public string Before => $"images/{Stem}-observed.png";

    public string After => $"images/{Stem}-restored.png";

    public string Caption
    {
        get
        {
            string input = SettingNotes.DescribeShared(Results.With([Row]), [Axes.Method]);
            List<string> swept = Results.SweptAxesByVariant([])[MethodVariant.Of(Row)];
            string psnr = Measures.Psnr.Format(Row.Measure(Measures.Psnr.Name) ?? double.NaN);
            return $"{input}: {AxisText.Phrase(Row, [Axes.Method, .. swept])}, {psnr} dB";
        }
    }

    /// <summary>The key comes from an editable file, so it is filtered before it goes into a path.</summary>
    private string Stem => string.Concat(Row.Key.Where(char.IsAsciiLetterOrDigit).Take(16));

    /// <summary>Sliders for each picture figure's last two methods, where the new method usually stands.</summary>
    public static IEnumerable<ImageSlider> Of(ExperimentReport report) =>
        report.Figures.SelectMany(spec => RowsOf(spec, report.Results))
            .DistinctBy(row => row.Key)
            .Take(MaxSliders)
            .Select(row => new ImageSlider(row, report.Results));

    private static IEnumerable<Row> RowsOf(FigureSpec spec, RowSelection results)
    {
        if (spec.Figure is not Pictures pictures || pictures.Cases(spec.Select(results)) is not [var first, ..])
            return [];
        return first.Rows.Where(row => !row.IsFailed && pictures.Shows(row)).TakeLast(2);
    }
}
