using System.Globalization;
using ScottPlot;
using ScottPlot.AxisPanels;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>A point of a curve. One with no estimate leaves a gap.</summary>
internal readonly record struct CurvePoint(double X, Estimate? Y);

/// <summary>Draws ScottPlot panels in the report's style.</summary>
internal static class Plots
{
    public const float LineWidth = 1.5f;
    public const float MarkerSize = 7;

    private const int MarkersPerCurve = 12;

    public static Panel Panel(string title, string xLabel, string yLabel, Action<Plot> fill, float aspect = 0.74f) =>
        new(title, aspect, (canvas, size) =>
        {
            using var plot = new Plot();
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
            Style(plot.Axes.Bottom, xLabel, tickSpacing: 27);
            Style(plot.Axes.Left, yLabel, tickSpacing: 24);
            ((YAxisBase)plot.Axes.Left).PaddingBetweenTickAndAxisLabels = new(7);

            // Leave room for half of a tick label that sits at the very end of an axis.
            plot.Axes.Top.MinimumSize = 7;
            plot.Axes.Top.MaximumSize = 7;
            plot.Axes.Right.MinimumSize = 16;
            fill(plot);
            FitSingleValue(plot);
            plot.Render(canvas, (int)size.Width, (int)size.Height);
        })
        {
            Labels = [xLabel, yLabel],
        };

    /// <summary>A line with markers, over a band for its intervals. It narrows to a point with one draw.</summary>
    public static void Curve(Plot plot, IReadOnlyList<CurvePoint> points, SeriesStyle style, bool isLogarithmic = false)
    {
        double Height(double? y)
        {
            double height = isLogarithmic ? Math.Log10(y ?? double.NaN) : y ?? double.NaN;
            return double.IsFinite(height) ? height : double.NaN;
        }

        // Where the interval reaches below zero it has no logarithm, so the band ends at half the mean.
        Coordinates BandEdge(CurvePoint point, int side)
        {
            Estimate y = point.Y!.Value;
            double edge = Height(y.Mean + side * (y.HalfWidth ?? 0));
            return new(point.X, double.IsNaN(edge) ? Height(y.Mean / 2) : edge);
        }

        List<CurvePoint> drawn = [.. points.Where(point => !double.IsNaN(Height(point.Y?.Mean)))];
        if (drawn.Count == 0)
            return;
        if (drawn.Count > 1 && drawn.Exists(point => point.Y?.HalfWidth is not null))
        {
            IEnumerable<Coordinates> lower = drawn.Select(point => BandEdge(point, -1)).Reverse();
            Polygon band = plot.Add.Polygon([.. drawn.Select(point => BandEdge(point, 1)), .. lower]);
            band.FillColor = style.Colour.WithAlpha(0.18);
            band.LineWidth = 0;
        }

        Coordinates At(CurvePoint point) => new(point.X, Height(point.Y?.Mean));
        Scatter line = plot.Add.ScatterLine(points.Select(At).ToArray(), style.Colour);
        line.LineWidth = LineWidth;
        line.LinePattern = style.Pattern;
        int every = drawn.Count <= 2 * MarkersPerCurve ? 1 : drawn.Count / MarkersPerCurve;
        Points(plot, [.. drawn.Where((_, index) => (drawn.Count - 1 - index) % every == 0).Select(At)], style);
    }

    public static void Points(Plot plot, Coordinates[] points, SeriesStyle style, float size = MarkerSize)
    {
        Scatter marks = plot.Add.ScatterPoints(points, style.Colour);
        marks.MarkerShape = style.Marker;
        marks.MarkerSize = size;
        marks.MarkerLineWidth = LineWidth;
    }

    /// <summary>Puts round-valued ticks on an axis that holds log₁₀ values. Call it after all is plotted.</summary>
    public static void SetLogarithmicTicks(Plot plot, IAxis axis)
    {
        plot.Axes.AutoScale();
        double span = axis.Max - axis.Min;
        if (span < 0.45)
        {
            axis.TickGenerator = new NumericAutomatic
            {
                LabelFormatter = position => Label(ToThreeDigits(Math.Pow(10, position))),
                MinimumTickSpacing = 45,
            };
            return;
        }

        bool areLabelsWide = axis is IXAxis && axis.Min < -2;
        int[] multiples = span switch
        {
            < 1 => [1, 2, 3, 5, 7],
            < 2.4 when !areLabelsWide => [1, 2, 5],
            < 2.4 => [1, 3],
            _ => [1],
        };
        double[] values =
        [
            .. Enumerable.Range((int)Math.Floor(axis.Min), (int)span + 2)
                .Where(decade => decade % (1 + (int)span / 6) == 0)
                .SelectMany(decade => multiples.Select(multiple => multiple * Math.Pow(10, decade)))
                .Where(value => Math.Log10(value) >= axis.Min && Math.Log10(value) <= axis.Max),
        ];
        axis.TickGenerator = new NumericManual([.. values.Select(Math.Log10)], [.. values.Select(Label)]);
    }

    /// <summary>Automatic ticks. One that misses 0 by a rounding error, relative to the axis's span, reads 0.</summary>
    public static NumericAutomatic Ticks(Func<double> span, float spacing) =>
        new()
        {
            LabelFormatter = value => Label(Math.Abs(value) <= 1e-9 * span() ? 0 : value),
            MinimumTickSpacing = spacing,
        };

    public static string Label(double value) =>
        value.ToString("G7", CultureInfo.InvariantCulture).Replace("E-0", "E-").Replace('E', 'e').Replace('-', '−');

    /// <summary>ScottPlot gives a single value an axis of ±1 around it, on which 1e-6 would read as 0.</summary>
    private static void FitSingleValue(Plot plot)
    {
        AxisLimits data = plot.Axes.GetDataLimits();
        double size = Math.Abs(data.Top);
        if (data.Top == data.Bottom && size is > 0 and < 1 && plot.Axes.Left.TickGenerator is NumericAutomatic)
            plot.Axes.SetLimitsY(data.Top - size / 10, data.Top + size / 10);
    }

    private static double ToThreeDigits(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static void Style(IAxis axis, string label, float tickSpacing)
    {
        axis.Label.Text = label;
        axis.Label.Bold = false;
        axis.Label.FontSize = FigureText.Size;
        axis.Label.FontName = FigureText.FamilyFor(label);
        axis.TickLabelStyle.FontSize = FigureText.SmallSize + 1;
        axis.TickLabelStyle.FontName = FigureText.Family;
        axis.MinorTickStyle.Length = 0;
        axis.TickGenerator = Ticks(() => axis.Range.Span, tickSpacing);
    }
}
