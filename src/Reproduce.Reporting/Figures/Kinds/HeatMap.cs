using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Reading;
using ScottPlot;
using ScottPlot.Panels;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using Axes = Reproduce.Reporting.Analysis.Axes;
using Panel = Reproduce.Reporting.Figures.Drawing.Panel;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>
/// A measure over two axes, with the best cell framed. Cells are rectangles, which stay sharp in PDF.
/// </summary>
internal sealed record HeatMap(string X, string Y, Measure Measure, Grouping Grouping) : IFigure
{
    private const int MaxLabels = 8;
    private const float SmallestText = 7;

    public static FigureKind Kind { get; } = new(
        "heatmap",
        [
            new("x", "The axis across.", Schema.Text, IsRequired: true),
            new("y", "The axis up.", Schema.Text, IsRequired: true),
            OutputKeys.Value,
            OutputKeys.Panels,
            OutputKeys.MeanOver,
        ],
        Read
    );

    public Figure Draw(FigureInput input)
    {
        bool HasBoth(Row row) => Axes.Value(row, X) != "" && Axes.Value(row, Y) != "";
        var slice = new Slice(input, new($"{X} or no {Y}", HasBoth), Grouping, X, Y);
        int across = Math.Min(slice.Panels.Count, input.Across ?? 2);
        string[] held = [.. slice.Panels.Select(panel => slice.HeldFixed(panel.Rows))];
        bool isHeldAlike = held.Distinct().Count() == 1;

        List<Panel> panels = [];
        foreach ((Group panel, string own) in slice.Panels.Zip(held))
        {
            string title = Prose.Commas(slice.TitleOf(panel), isHeldAlike ? "" : own);
            panels.Add(PanelOf(slice, panel, title, Sheet.PanelWidth(across)));
        }

        List<string> notes = ["The frame marks the best cell against the clean image."];
        if (isHeldAlike && held[0] != "")
            notes.Add($"Held fixed: {held[0]}.");
        return new(panels, across) { Notes = [.. notes, .. slice.Notes([Measure], showsIntervals: false)] };
    }

    private static HeatMap Read(OutputFields fields)
    {
        string x = fields.Axis("x");
        string y = fields.Axis("y");
        return new(x, y, fields.Measure("value"), Grouping.Read(fields, x, y));
    }

    private static List<Group> Levels(Group panel, string axis) =>
        [.. Group.By(panel.Rows, axis).OrderBy(level => Axes.Number(level.First, axis))];

    private static NumericManual Ticks(List<Group> levels, string axis)
    {
        int every = (levels.Count + MaxLabels - 1) / MaxLabels;
        int[] labelled = [.. Enumerable.Range(0, levels.Count).Where(index => index % every == 0)];
        string[] labels = [.. labelled.Select(index => AxisText.Of(levels[index].First, axis))];
        return new([.. labelled.Select(index => (double)index)], labels);
    }

    private Panel PanelOf(Slice slice, Group panel, string title, float width)
    {
        List<Group> columns = Levels(panel, X);
        List<Group> rows = Levels(panel, Y);
        List<Cell> cells = [];
        foreach (Group cell in Group.By(panel.Rows, X, Y))
        {
            int PlaceOn(List<Group> levels, string axis) =>
                levels.FindIndex(level => level.Position.Equals(new Position(cell.First, [axis])));
            if (slice.EstimateOf(cell, Measure) is { } value && double.IsFinite(value.Mean))
                cells.Add(new(cell.First, value.Mean, PlaceOn(columns, X), PlaceOn(rows, Y)));
        }

        if (cells.Count == 0)
            return new($"{title} has no values", 0.1f, (_, _) => { });
        Cell best = cells.MaxBy(cell => Measure.Sign * cell.Value)!;
        string finding = $"best {Measure.Format(best.Value)} at {AxisText.Phrase(best.Row, [X, Y])}";

        // The axes and the colour bar take about this much of the panel.
        float longest = cells.Max(cell => Lettering.Width(Measure.Format(cell.Value), 1));
        float cellWidth = (width - 150) / columns.Count;
        float cellHeight = (0.74f * width - 60) / rows.Count;
        float fitting = Math.Min(0.8f * cellWidth / longest, cellHeight / Lettering.Leading);
        return Plots.Panel(title == "" ? finding : $"{title}: {finding}", AxisText.Title(X), AxisText.Title(Y), plot =>
        {
            Fill(plot, cells, best, Math.Min(Lettering.SmallSize, fitting));
            plot.Axes.Bottom.TickGenerator = Ticks(columns, X);
            plot.Axes.Left.TickGenerator = Ticks(rows, Y);
            plot.Axes.SetLimits(-0.5, columns.Count - 0.5, -0.5, rows.Count - 0.5);
        });
    }

    private void Fill(Plot plot, List<Cell> cells, Cell best, float textSize)
    {
        double lowest = cells.Min(cell => cell.Value);
        var scale = new Scale(new(lowest, Math.Max(cells.Max(cell => cell.Value), lowest + 1e-6)));
        foreach (Cell cell in cells)
        {
            Rectangle box = plot.Add.Rectangle(cell.X - 0.5, cell.X + 0.5, cell.Y - 0.5, cell.Y + 0.5);
            box.FillColor = scale.Colormap.GetColor(cell.Value, scale.GetRange());
            box.LineColor = box.FillColor;
        }

        foreach (Cell cell in cells.Where(_ => textSize >= SmallestText))
        {
            Text text = plot.Add.Text(Measure.Format(cell.Value), cell.X, cell.Y);
            text.LabelAlignment = Alignment.MiddleCenter;
            text.LabelFontName = Lettering.Family;
            text.LabelFontSize = textSize;
            text.LabelFontColor = scale.GetRange().Normalize(cell.Value) > 0.55 ? Colors.Black : Colors.White;
        }

        Rectangle frame = plot.Add.Rectangle(best.X - 0.48, best.X + 0.48, best.Y - 0.48, best.Y + 0.48);
        frame.FillColor = Colors.Transparent;
        frame.LineColor = Colors.Red;
        frame.LineWidth = 2;
        plot.HideGrid();
        AddBar(plot, scale);
    }

    private void AddBar(Plot plot, Scale scale)
    {
        ColorBar bar = plot.Add.ColorBar(scale);
        bar.MinimumSize = 84;
        bar.Label = Measure.Heading();
        bar.Width = 14;
        bar.LabelStyle.Bold = false;
        bar.LabelStyle.FontName = Lettering.Family;
        bar.LabelStyle.FontSize = Lettering.Size;
        bar.Axis.TickLabelStyle.FontName = Lettering.Family;
        bar.Axis.MinorTickStyle.Length = 0;
        bar.Axis.TickGenerator = new NumericAutomatic { LabelFormatter = Plots.Label, MinimumTickSpacing = 26 };
    }

    private sealed record Cell(Row Row, double Value, int X, int Y);

    private sealed class Scale(ScottPlot.Range range) : IHasColorAxis
    {
        public IColormap Colormap { get; set; } = new ScottPlot.Colormaps.Viridis();

        public ScottPlot.Range GetRange() => range;
    }
}
