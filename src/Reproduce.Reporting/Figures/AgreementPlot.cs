using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Published;
using ScottPlot;
using ScottPlot.Plottables;
using Axes = Reproduce.Reporting.Analysis.Axes;

namespace Reproduce.Reporting.Figures;

/// <summary>A scatter plot of our values against the published ones, for the comparable cells.</summary>
internal static class AgreementPlot
{
    /// <summary>Null if no cell has a finite value.</summary>
    public static Figure? Build(Agreement agreement, SeriesStyles styles)
    {
        Coordinates At(PublishedComparison item) =>
            new(item.PublishedValue(agreement.Measure)!.Value, item.OurValue(agreement.Measure) ?? double.NaN);
        List<PublishedComparison> cells = [.. agreement.Cells.Where(item => double.IsFinite(At(item).Y))];
        if (cells.Count == 0)
            return null;

        Dictionary<GroupKey, LegendEntry> legend = styles.OfSeries(cells.Select(item => item.Rows[0]), [Axes.Method]);
        double[] all = [.. cells.Select(At).SelectMany(point => new[] { point.X, point.Y })];
        double tolerance = agreement.Tolerance;
        double low = all.Min() - 1.4 * tolerance;
        double high = all.Max() + 1.4 * tolerance;
        void Fill(Plot plot)
        {
            Coordinates Corner(double x, int side) => new(x, x + side * tolerance);
            Polygon band = plot.Add.Polygon([Corner(low, -1), Corner(high, -1), Corner(high, 1), Corner(low, 1)]);
            band.FillColor = Colors.Black.WithAlpha(0.1);
            band.LineWidth = 0;
            plot.Add.Line(low, low, high, high).Color = Colors.Gray;
            GroupKey MethodOf(PublishedComparison item) => new(item.Rows[0], [Axes.Method]);
            foreach (IGrouping<GroupKey, PublishedComparison> method in cells.GroupBy(MethodOf))
                Plots.Points(plot, [.. method.Select(At)], legend[method.Key].Style);
            plot.Axes.SetLimits(low, high, low, high);
        }

        string heading = agreement.Measure.Heading();
        string halfWidth = agreement.DistanceText(tolerance);
        return new([Plots.Panel("", $"Published {heading}", $"Our {heading}", Fill, aspect: 0.85f)], 1)
        {
            Legend = [.. legend.Values],
            Notes =
            [
                $"Cells on the paper's own images. The band is {halfWidth} either side of equality.",
                .. Agreement.DisclosuresOf(cells),
            ],
        };
    }
}
