using Reproduce.Experiments.Definitions;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using ScottPlot.TickGenerators;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>Measures against a swept number.</summary>
internal static class Curves
{
    public static Figure Build(Results results, FigureSpec spec, Looks looks)
    {
        string axis = spec.X!;
        var slice = new Slice(results with { Rows = [.. results.Rows.Where(row => RowAxes.Number(row, axis) is not null)] }, spec, axis);
        IReadOnlyList<string> measures = spec.Y.Count > 0 ? spec.Y : ["psnr", "ssim", "re"];
        Slice.RequireFew(slice.Panels.Count * measures.Count);
        double[] values = [.. slice.Rows.Select(row => RowAxes.Number(row, axis)!.Value).Distinct().Order()];
        if (values.Length < 2)
            throw new BadInputException($"{axis} has only one value here, so there is no curve.");
        bool logarithmic = values[0] > 0 && values[^1] >= 30 * values[0] && values[values.Length / 2] < 0.3 * values[^1];
        double Position(double value) =>
            logarithmic ? Math.Log10(value * (axis == "noise" ? 100 : 1)) : value * (axis == "noise" ? 100 : 1);

        var legend = looks.OfSeries(slice.Rows, slice.Series);
        IEnumerable<Panel> panels =
            from panel in slice.Panels
            from measure in measures
            select Plots.Panel(slice.TitleOf(panel), axis == "noise" ? "Noise (%)" : RowAxes.Title(axis), RowAxes.Title(measure), plot =>
            {
                foreach (Group series in Group.By(panel.Rows, slice.Series))
                {
                    Plots.Curve(
                        plot,
                        [
                            .. Group
                                .By(series.Rows, axis)
                                .Select(point => (X: Position(RowAxes.Number(point.First, axis)!.Value), Estimate.Of(point.Rows, measure)))
                                .OrderBy(point => point.X),
                        ],
                        legend[series.Key].Look
                    );
                }

                if (logarithmic)
                    Plots.Logarithmic(plot, plot.Axes.Bottom);
                else if (values.Length <= 10 && values.All(double.IsInteger) && values[^1] - values[0] <= 10)
                    plot.Axes.Bottom.TickGenerator = new NumericManual(values, [.. values.Select(Plots.Label)]);
            });
        return new([.. panels], measures.Count > 1 ? spec.Across ?? measures.Count : slice.Across)
        {
            Legend = [.. legend.Values],
            Notes = slice.Notes(),
        };
    }
}
