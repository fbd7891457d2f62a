using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Running;
using Reproduce.Experiments.Store;
using Reproduce.Imaging;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>RE or PSNR during the solve, by iteration or by time. With several seeds, a curve ends where the shortest run does.</summary>
internal static class Convergence
{
    public static Figure Build(Results results, FigureSpec spec, Looks looks)
    {
        var slice = new Slice(results, spec);
        (string x, string y) = (spec.X ?? "iteration", spec.Y is [string measure] ? measure : "re");
        Dictionary<string, IReadOnlyList<HistoryPoint>> histories = slice
            .Rows.DistinctBy(row => row.Cell.Key)
            .ToDictionary(row => row.Cell.Key, row => row.Result is null ? [] : results.RecordOf(row).History);
        if (histories.Values.All(history => history.Count == 0))
            throw new BadInputException("none of its methods reports its iterations.");

        List<(double X, Estimate? Y)> Points(IReadOnlyList<Row> seeds) =>
            [
                .. Enumerable
                    .Range(0, seeds.Min(row => histories[row.Cell.Key].Count))
                    .Select(i => seeds.Select(row => histories[row.Cell.Key][i]).ToList())
                    .Select(step =>
                        (
                            step.Average(point => x == "seconds" ? point.Seconds : point.Iteration),
                            (Estimate?)Estimate.Of(step.ConvertAll(point => y == "re" ? point.Re : point.Psnr))
                        )
                    ),
            ];

        var legend = looks.OfSeries([.. slice.Rows.Where(row => histories[row.Cell.Key].Count > 0)], slice.Series);
        var curves = slice.Panels.ConvertAll(panel =>
            (
                Title: slice.TitleOf(panel),
                Series: Group
                    .By(panel.Rows, slice.Series)
                    .Where(series => legend.ContainsKey(series.Key))
                    .Select(series => (Entry: legend[series.Key], Points: Points(series.Rows)))
                    .ToList()
            )
        );
        return new(curves.ConvertAll(panel => Plots.Panel(panel.Title, RowAxes.Title(x), RowAxes.Title(y), plot =>
                {
                    panel.Series.ForEach(series => Plots.Curve(plot, series.Points, series.Entry.Look, y == "re" ? Math.Log10 : null));
                    if (y == "re")
                        Plots.Logarithmic(plot, plot.Axes.Left);
                })), slice.Across)
        {
            Legend = [.. legend.Values],
            Notes = slice.Notes(),
            Data =
            [
                ["panel", "series", x, y],
                .. from panel in curves
                from series in panel.Series
                from point in series.Points
                select (string[])[panel.Title, series.Entry.Label, RowAxes.Short(point.X), Measures.Fixed(point.Y!.Value.Mean, 6)],
            ],
        };
    }
}
