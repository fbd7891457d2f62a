using Reproduce.Experiments.Definitions;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>Quality against time, a point per method.</summary>
internal static class Tradeoff
{
    public static Figure Build(Results results, FigureSpec spec, Looks looks)
    {
        var slice = new Slice(results, spec);
        var legend = looks.OfSeries(slice.Rows, slice.Series);
        List<Panel> panels = slice.Panels.ConvertAll(panel =>
            Plots.Panel(slice.TitleOf(panel), "Time for one solve (s)", RowAxes.Title(spec.Value), plot =>
            {
                foreach (Group method in Group.By(panel.Rows, slice.Series))
                {
                    if (Estimate.Of(method.Rows, spec.Value) is not var (quality, margin) || !double.IsFinite(quality))
                        continue;
                    double x = Math.Log10(Math.Max(1e-6, Estimate.Of(method.Rows, "seconds")!.Value.Mean));
                    Look look = legend[method.Key].Look;
                    if (margin is { } half)
                        plot.Add.Line(x, quality - half, x, quality + half).Color = look.Colour;
                    Plots.Points(plot, [new(x, quality)], look, 10);
                }

                plot.Axes.Margins(0.2, 0.2);
                Plots.Logarithmic(plot, plot.Axes.Bottom);
            })
        );
        return new(panels, slice.Across)
        {
            Legend = [.. legend.Values],
            Notes = ["The time leaves out the search for tuned parameters.", .. slice.Notes()],
        };
    }
}
