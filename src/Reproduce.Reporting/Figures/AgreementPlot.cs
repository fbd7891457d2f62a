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

        IEnumerable<Row> rows = cells.DistinctBy(item => item.Experiment).SelectMany(item => item.Set.Rows);
        Func<Row, SeriesStyle> styleOf = styles.OfSeries(rows, [Axes.Method]);
        ILookup<LegendEntry, Coordinates> series =
            cells.ToLookup(item => new LegendEntry(MethodVariant.Of(item.Rows[0]).Name, styleOf(item.Rows[0])), At);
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
            foreach (IGrouping<LegendEntry, Coordinates> method in series)
                Plots.Points(plot, [.. method], method.Key.Style);
            plot.Axes.SetLimits(low, high, low, high);
        }

        string heading = agreement.Measure.Heading();
        string halfWidth = agreement.DistanceText(tolerance);
        int absent = agreement.Cells.Count - cells.Count;
        string[] omissions = absent == 0 ? [] : [$"Left out, with no finite value: {Prose.Count(absent, "cell")}."];
        return new([Plots.Panel("", $"Published {heading}", $"Our {heading}", Fill, aspect: 0.85f)], 1)
        {
            Legend = [.. series.Select(method => method.Key)],
            Notes =
            [
                $"Cells on the paper's own images. The band is {halfWidth} either side of equality.",
                .. omissions,
                .. Agreement.DisclosuresOf(cells),
            ],
        };
    }
}
