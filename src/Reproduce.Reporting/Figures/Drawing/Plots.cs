using System.Globalization;
using Reproduce.Reporting.Analysis;
using ScottPlot;
using ScottPlot.AxisPanels;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>The house style of ScottPlot panels.</summary>
internal static class Plots
{
    public const float LineWidth = 1.5f, MarkerSize = 7;

    private const int MarkersPerCurve = 12;

    public static Panel Panel(string title, string xLabel, string yLabel, Action<Plot> fill, float aspect = 0.74f) =>
        new(title, aspect, (canvas, size) =>
        {
            using var plot = new Plot();
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
            foreach ((IAxis axis, string label) in (ReadOnlySpan<(IAxis, string)>)[(plot.Axes.Bottom, xLabel), (plot.Axes.Left, yLabel)])
            {
                axis.Label.Text = label;
                axis.Label.Bold = false;
                axis.Label.FontSize = Lettering.Size;
                axis.Label.FontName = Lettering.Family;
                axis.TickLabelStyle.FontSize = Lettering.SmallSize + 1;
                axis.TickLabelStyle.FontName = Lettering.Family;
                axis.MinorTickStyle.Length = 0;
                axis.TickGenerator = new NumericAutomatic
                {
                    LabelFormatter = Label,
                    MinimumTickSpacing = axis == plot.Axes.Bottom ? 27 : 24,
                };
            }

            ((YAxisBase)plot.Axes.Left).PaddingBetweenTickAndAxisLabels = new(7);

            // Room for half of a label that sits at the very end of an axis.
            (plot.Axes.Top.MinimumSize, plot.Axes.Top.MaximumSize, plot.Axes.Right.MinimumSize) = (7, 7, 16);
            fill(plot);
            plot.Render(canvas, (int)size.Width, (int)size.Height);
        });

    /// <summary>A line with markers, over a band for its intervals. A point with no estimate leaves a gap.</summary>
    public static void Curve(Plot plot, IReadOnlyList<(double X, Estimate? Y)> points, Look look, Func<double, double>? scale = null)
    {
        scale ??= y => y;
        var drawn = points
            .Where(point => double.IsFinite(scale(point.Y?.Mean ?? double.NaN)))
            .Select(point => (point.X, Y: point.Y!.Value))
            .ToList();
        if (drawn.Count == 0)
            return;
        if (drawn.Count > 1 && drawn.TrueForAll(point => point.Y.Margin is not null))
        {
            double Edge(Estimate y, int side) =>
                scale(y.Mean + side * y.Margin!.Value) is var edge && double.IsFinite(edge) ? edge : scale(y.Mean / 2);
            Polygon band = plot.Add.Polygon([
                .. drawn.Select(point => new Coordinates(point.X, Edge(point.Y, 1))),
                .. drawn.Select(point => new Coordinates(point.X, Edge(point.Y, -1))).Reverse(),
            ]);
            (band.FillColor, band.LineWidth) = (look.Colour.WithAlpha(0.18), 0);
        }

        Scatter line = plot.Add.ScatterLine(
            points.Select(point => point.X).ToArray(),
            points.Select(point => scale(point.Y?.Mean ?? double.NaN) is var y && double.IsFinite(y) ? y : double.NaN).ToArray(),
            look.Colour
        );
        (line.LineWidth, line.LinePattern) = (LineWidth, look.Pattern);
        int every = drawn.Count <= 2 * MarkersPerCurve ? 1 : drawn.Count / MarkersPerCurve;
        Points(
            plot,
            [.. drawn.Where((_, i) => (drawn.Count - 1 - i) % every == 0).Select(point => new Coordinates(point.X, scale(point.Y.Mean)))],
            look
        );
    }

    public static void Points(Plot plot, Coordinates[] points, Look look, float size = MarkerSize)
    {
        Scatter marks = plot.Add.ScatterPoints(points, look.Colour);
        (marks.MarkerShape, marks.MarkerSize, marks.MarkerLineWidth) = (look.Marker, size, LineWidth);
    }

    /// <summary>Labels an axis that holds logarithms with round values, once everything is plotted.</summary>
    public static void Logarithmic(Plot plot, IAxis axis)
    {
        plot.Axes.AutoScale();
        double low = axis.Min, high = axis.Max, span = high - low;
        if (span < 0.45)
        {
            axis.TickGenerator = new NumericAutomatic
            {
                LabelFormatter = position => Math.Pow(10, position).ToString("G3", CultureInfo.InvariantCulture),
                MinimumTickSpacing = 45,
            };
            return;
        }

        int[] multiples =
            span < 1 ? [1, 2, 3, 5, 7]
            : span < 2.4 ? [1, 2, 5]
            : [1];
        double[] values =
        [
            .. Enumerable
                .Range((int)Math.Floor(low), (int)span + 2)
                .Where(decade => decade % (1 + (int)span / 6) == 0)
                .SelectMany(decade => multiples.Select(multiple => multiple * Math.Pow(10, decade)))
                .Where(value => Math.Log10(value) >= low && Math.Log10(value) <= high),
        ];
        axis.TickGenerator = new NumericManual([.. values.Select(Math.Log10)], [.. values.Select(Label)]);
    }

    public static string Label(double value) =>
        (Math.Abs(value) < 1e-13 ? 0 : value).ToString("G7", CultureInfo.InvariantCulture).Replace('E', 'e').Replace('-', '−');
}
