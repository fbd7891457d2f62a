using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Published;
using ScottPlot;
using ScottPlot.Plottables;
using Axes = Reproduce.Reporting.Analysis.Axes;

namespace Reproduce.Reporting.Figures;

/// <summary>Our values against the published ones, for the comparable cells.</summary>
internal static class AgreementPlot
{
    /// <summary>Null if no cell has a finite value.</summary>
    public static Figure? Build(Agreement agreement, SeriesStyles styles)
    {
        Coordinates At(Comparison item) =>
            new(item.Theirs(agreement.Measure)!.Value, item.Ours(agreement.Measure) ?? double.NaN);
        List<Comparison> cells = [.. agreement.Cells.Where(item => double.IsFinite(At(item).Y))];
        if (cells.Count == 0)
            return null;

        Dictionary<Position, LegendEntry> legend = styles.OfSeries(cells.Select(item => item.Rows[0]), [Axes.Method]);
        double[] all = [.. cells.Select(At).SelectMany(point => new[] { point.X, point.Y })];
        double half = agreement.Wide;
        double low = all.Min() - 1.4 * half;
        double high = all.Max() + 1.4 * half;
        void Fill(Plot plot)
        {
            Polygon band = plot.Add.Polygon(
                [new(low, low - half), new(high, high - half), new(high, high + half), new(low, low + half)]
            );
            band.FillColor = Colors.Black.WithAlpha(0.1);
            band.LineWidth = 0;
            plot.Add.Line(low, low, high, high).Color = Colors.Gray;
            Position MethodOf(Comparison item) => new(item.Rows[0], [Axes.Method]);
            foreach (IGrouping<Position, Comparison> method in cells.GroupBy(MethodOf))
                Plots.Points(plot, [.. method.Select(At)], legend[method.Key].Style);
            plot.Axes.SetLimits(low, high, low, high);
        }

        string heading = agreement.Measure.Heading();
        return new([Plots.Panel("", $"Published {heading}", $"Our {heading}", Fill, aspect: 0.85f)], 1)
        {
            Legend = [.. legend.Values],
            Notes =
            [
                $"Cells on the paper's own images. The band is {agreement.Text(half)} either side of equality.",
                .. Caveats.OfKnowledge(cells.Select(item => item.Rows[0])),
            ],
        };
    }
}
