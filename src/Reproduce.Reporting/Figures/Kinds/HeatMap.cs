using Reproduce.Experiments.Definitions;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using ScottPlot;
using ScottPlot.Panels;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>A measure over two swept axes, with the best cell ringed. Cells are rectangles, which stay sharp in SVG and PDF.</summary>
internal static class HeatMap
{
    private const int MaxLabels = 7;

    public static Figure Build(Results results, FigureSpec spec)
    {
        (string x, string y, string measure) = (spec.X!, spec.Y[0], spec.Value);
        var slice = new Slice(
            results with
            {
                Rows = [.. results.Rows.Where(row => RowAxes.Value(row, x) != "" && RowAxes.Value(row, y) != "")],
            },
            spec,
            x,
            y
        );
        return new(slice.Panels.ConvertAll(Draw), spec.Across ?? 2)
        {
            Notes = ["The ring marks the best cell against the clean image.", .. slice.Notes(showsIntervals: false)],
        };

        Drawing.Panel Draw(Group panel)
        {
            List<Group> columns = Levels(panel, x), rows = Levels(panel, y);
            var cells = Group
                .By(panel.Rows, x, y)
                .Select(cell => (cell.First, Value: Estimate.Of(cell.Rows, measure)?.Mean ?? double.NaN))
                .Where(cell => double.IsFinite(cell.Value))
                .Select(cell =>
                    (
                        cell.First,
                        cell.Value,
                        X: columns.FindIndex(level => level.Key == RowAxes.Value(cell.First, x)),
                        Y: rows.FindIndex(level => level.Key == RowAxes.Value(cell.First, y))
                    )
                )
                .ToList();
            if (cells.Count == 0)
                return new($"{slice.TitleOf(panel)} failed", 0.1f, (_, _) => { });
            var best = cells.MaxBy(cell => Measures.Sign(measure) * cell.Value);
            var scale = new Scale(
                new(cells.Min(cell => cell.Value), Math.Max(cells.Max(cell => cell.Value), cells.Min(cell => cell.Value) + 1e-6))
            );
            string title =
                $"{slice.TitleOf(panel)}: best {Measures.Format(measure, best.Value)} at {RowAxes.Phrase(best.First, [x, y])}".TrimStart(
                    ':',
                    ' '
                );
            return Plots.Panel(title, RowAxes.Title(x), RowAxes.Title(y), plot =>
            {
                foreach (var cell in cells)
                {
                    Rectangle box = plot.Add.Rectangle(cell.X - 0.5, cell.X + 0.5, cell.Y - 0.5, cell.Y + 0.5);
                    box.LineColor = box.FillColor = scale.Colormap.GetColor(cell.Value, scale.GetRange());
                }

                Plots.Points(
                    plot,
                    [new(best.X, best.Y)],
                    new(Measures.Sign(measure) > 0 ? Colors.Black : Colors.White, MarkerShape.OpenCircle, LinePattern.Solid),
                    15
                );
                (plot.Axes.Bottom.TickGenerator, plot.Axes.Left.TickGenerator) = (Ticks(columns, x), Ticks(rows, y));
                plot.Axes.SetLimits(-0.5, columns.Count - 0.5, -0.5, rows.Count - 0.5);
                plot.HideGrid();
                ColorBar bar = plot.Add.ColorBar(scale);
                bar.MinimumSize = 84;
                bar.Label = RowAxes.Title(measure);
                bar.Width = 14;
                bar.LabelStyle.Bold = false;
                bar.LabelStyle.FontName = Lettering.Family;
                bar.LabelStyle.FontSize = Lettering.Size;
                bar.Axis.TickLabelStyle.FontName = Lettering.Family;
                bar.Axis.MinorTickStyle.Length = 0;
                bar.Axis.TickGenerator = new NumericAutomatic { LabelFormatter = Plots.Label, MinimumTickSpacing = 26 };
            });
        }
    }

    private static List<Group> Levels(Group panel, string axis) =>
        [.. Group.By(panel.Rows, axis).OrderBy(level => RowAxes.Number(level.First, axis))];

    private static NumericManual Ticks(List<Group> levels, string axis)
    {
        int[] labelled = [.. Enumerable.Range(0, levels.Count).Where(i => i % ((levels.Count + MaxLabels - 1) / MaxLabels) == 0)];
        return new([.. labelled.Select(i => (double)i)], [.. labelled.Select(i => RowAxes.Text(levels[i].First, axis))]);
    }

    private sealed class Scale(ScottPlot.Range range) : IHasColorAxis
    {
        public IColormap Colormap { get; set; } = new ScottPlot.Colormaps.Viridis();

        public ScottPlot.Range GetRange() => range;
    }
}
