using Reproduce.Experiments.Definitions;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using ScottPlot;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>The level sets |x|^p + |y|^p = r^p.</summary>
internal static class Contours
{
    public static Figure Build(FigureSpec spec) =>
        new([.. spec.Exponents.Select(Draw)], spec.Across ?? 3)
        {
            Notes = ["Contours of the Lp quasinorm of (x, y), at 0.25, 0.5, 0.75 and 1."],
        };

    private static Drawing.Panel Draw(double p) =>
        Plots.Panel(
            $"p = {RowAxes.Short(p)}",
            "x",
            "y",
            plot =>
            {
                double Lift(double value) => Math.CopySign(Math.Pow(Math.Abs(value), 2 / p), value);
                foreach (double radius in (double[])[0.25, 0.5, 0.75, 1])
                {
                    Coordinates[] ring =
                    [
                        .. Enumerable
                            .Range(0, 401)
                            .Select(i => new Coordinates(radius * Lift(double.CosPi(i / 200.0)), radius * Lift(double.SinPi(i / 200.0)))),
                    ];
                    plot.Add.ScatterLine(ring, Looks.Plain(0).Colour).LineWidth = Plots.LineWidth;
                }

                plot.Axes.SetLimits(-1.15, 1.15, -1.15, 1.15);
                plot.Layout.Fixed(new PixelPadding(left: 58, right: 8, bottom: 52, top: 4));
            },
            aspect: 0.97f
        );
}
