using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Published;
using ScottPlot;
using ScottPlot.Plottables;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>Our PSNR against the published one, for the comparable cells.</summary>
internal static class AgreementPlot
{
    public static Figure Build(IReadOnlyList<Comparison> comparable, Looks looks)
    {
        var methods = comparable
            .GroupBy(item => RowAxes.Value(item.Rows[0], "method"))
            .Select(method =>
                (
                    Label: method.Key,
                    Look: looks.OfMethod(method.First().Rows[0]),
                    Points: method.Select(item => new Coordinates(item.Published.Psnr, item.Ours("psnr")!.Value)).ToArray()
                )
            )
            .ToList();
        double[] all = [.. methods.SelectMany(method => method.Points).SelectMany(point => (double[])[point.X, point.Y])];
        (double low, double high) = (all.Min() - 0.7, all.Max() + 0.7);
        void Fill(Plot plot)
        {
            Polygon band = plot.Add.Polygon([new(low, low - 0.5), new(high, high - 0.5), new(high, high + 0.5), new(low, low + 0.5)]);
            (band.FillColor, band.LineWidth) = (Colors.Black.WithAlpha(0.1), 0);
            plot.Add.Line(low, low, high, high).Color = Colors.Gray;
            methods.ForEach(method => Plots.Points(plot, method.Points, method.Look));
            plot.Axes.SetLimits(low, high, low, high);
        }

        return new([Plots.Panel("", "Published PSNR (dB)", "Our PSNR (dB)", Fill, aspect: 0.85f)], 1)
        {
            Legend = methods.ConvertAll(method => (method.Label, method.Look)),
            Notes = ["Cells on the paper's own images. The band is 0.5 dB either side of equality."],
        };
    }
}
