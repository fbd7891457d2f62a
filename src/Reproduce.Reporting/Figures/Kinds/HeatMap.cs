using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Parsing;
using ScottPlot;
using ScottPlot.Panels;
using ScottPlot.Plottables;
using Axes = Reproduce.Reporting.Analysis.Axes;
using Panel = Reproduce.Reporting.Figures.Drawing.Panel;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary><c>kind: heatmap</c>. A measure over two axes, drawn as vector rectangles with the best framed.</summary>
internal sealed record HeatMap(string X, string Y, Measure Measure, PlotGrouping Grouping) : IFigure
{
    private const int MaxLabels = 8;
    private const float MinTextSize = 7;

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
        var data = new PlotData(input, new($"{X} or no {Y}", HasBoth), Grouping, X, Y);
        int perRow = Math.Min(data.Panels.Count, input.PanelsPerRow ?? 2);
        string[] held = [.. data.Panels.Select(panel => data.HeldFixed(panel.Rows))];
        bool isHeldInAll = held.Distinct().Count() == 1;

        List<Panel> panels = [];
        foreach ((RowGroup panel, string own) in data.Panels.Zip(held))
        {
            string title = Prose.JoinNonEmpty(data.TitleOf(panel), isHeldInAll ? "" : own);
            panels.Add(PanelOf(data, panel, title, FigureLayout.PanelWidth(perRow)));
        }

        List<string> notes = isHeldInAll && held[0] != "" ? [$"Held fixed: {held[0]}."] : [];
        bool IsConstant(string axis) => !data.Panels.Exists(panel => panel.Varies(axis));
        notes.AddRange(data.HeldNotes(input.Results.Set.Parameters.Where(IsConstant)));
        notes.Add("The frame marks the best cell against the clean image.");
        return new(panels, perRow) { Notes = [.. notes, .. data.Notes([Measure], showsIntervals: false)] };
    }

    private static HeatMap Read(OutputFields fields)
    {
        string x = fields.Axis("x");
        string y = fields.Axis("y");
        return new(x, y, fields.Measure("value"), PlotGrouping.Read(fields, x, y));
    }

    private static List<RowGroup> Levels(RowGroup panel, string axis) =>
        [.. RowGroup.By(panel.Rows, axis).OrderBy(level => Axes.Number(level.First, axis))];

    private static string[] Labels(List<RowGroup> levels, string axis) =>
        [.. levels.Select(level => AxisText.Value(level.First, axis))];

    private static void SetTicks(IAxis edge, List<RowGroup> levels, string axis)
    {
        string[] labels = Labels(levels, axis);
        int every = (levels.Count + MaxLabels - 1) / MaxLabels;
        int[] labelled = [.. Enumerable.Range(0, levels.Count).Where(index => index % every == 0)];
        edge.SetTicks([.. labelled.Select(index => (double)index)], [.. labelled.Select(index => labels[index])]);
        edge.TickLabelStyle.FontName = FigureText.FamilyFor(string.Concat(labels));
    }

    private Panel PanelOf(PlotData data, RowGroup panel, string title, float width)
    {
        List<RowGroup> columns = Levels(panel, X);
        List<RowGroup> rows = Levels(panel, Y);
        List<GridValue> cells = [];
        foreach (RowGroup cell in RowGroup.By(panel.Rows, X, Y))
        {
            int IndexOn(List<RowGroup> levels, string axis) =>
                levels.FindIndex(level => level.Key.Equals(new GroupKey(cell.First, [axis])));
            if (data.EstimateOf(cell, Measure) is { } value && double.IsFinite(value.Mean))
                cells.Add(new(cell.First, value.Mean, IndexOn(columns, X), IndexOn(rows, Y)));
        }

        if (cells.Count == 0)
            return new($"{title} has no values", 0.1f, (_, _) => { });
        double top = cells.Max(cell => Measure.Sign * cell.Value);
        List<GridValue> best = cells.FindAll(cell => Measure.Sign * cell.Value == top);
        string summary = $"best {Measure.Format(best[0].Value)} "
            + (best is [var only] ? $"at {AxisText.Phrase(only.Row, [X, Y])}" : $"in {best.Count} equal cells");

        // The axes and the colour bar take about 150 units of the width and 60 of the height.
        float longest = cells.Max(cell => FigureText.Width(Measure.Format(cell.Value), 1));
        float cellWidth = (width - 150) / columns.Count;
        float cellHeight = (0.74f * width - 60) / rows.Count;
        float fitting = Math.Min(0.8f * cellWidth / longest, cellHeight / FigureText.LineSpacing);
        string heading = title == "" ? summary : $"{title}: {summary}";
        Panel map = Plots.Panel(heading, AxisText.Title(X), AxisText.Title(Y), plot =>
        {
            Fill(plot, cells, best, Math.Min(FigureText.SmallSize, fitting));
            SetTicks(plot.Axes.Bottom, columns, X);
            SetTicks(plot.Axes.Left, rows, Y);
            plot.Axes.SetLimits(-0.5, columns.Count - 0.5, -0.5, rows.Count - 0.5);
        });
        string[] ticks = [string.Concat(Labels(columns, X)), string.Concat(Labels(rows, Y))];
        return map with { Labels = [.. map.Labels, .. ticks, Measure.Heading()] };
    }

    private void Fill(Plot plot, List<GridValue> cells, List<GridValue> best, float textSize)
    {
        double lowest = cells.Min(cell => cell.Value);
        double highest = cells.Max(cell => cell.Value);

        // Equal values still need a range for the colour bar.
        double minSpan = highest == 0 && lowest == 0 ? 1 : 1e-4 * Math.Abs(lowest);
        var scale = new ColourAxis(new(lowest, Math.Max(highest, lowest + minSpan)));
        foreach (GridValue cell in cells)
        {
            Rectangle box = plot.Add.Rectangle(cell.X - 0.5, cell.X + 0.5, cell.Y - 0.5, cell.Y + 0.5);
            box.FillColor = scale.Colormap.GetColor(cell.Value, scale.GetRange());
            box.LineColor = box.FillColor;
        }

        foreach (GridValue cell in cells.Where(_ => textSize >= MinTextSize))
        {
            Text text = plot.Add.Text(Measure.Format(cell.Value), cell.X, cell.Y);
            text.LabelAlignment = Alignment.MiddleCenter;
            text.LabelFontName = FigureText.Family;
            text.LabelFontSize = textSize;
            text.LabelFontColor = scale.GetRange().Normalize(cell.Value) > 0.55 ? Colors.Black : Colors.White;
        }

        foreach (GridValue cell in best)
        {
            Rectangle frame = plot.Add.Rectangle(cell.X - 0.48, cell.X + 0.48, cell.Y - 0.48, cell.Y + 0.48);
            frame.FillColor = Colors.Transparent;
            frame.LineColor = Colors.Red;
            frame.LineWidth = 2;
        }

        plot.HideGrid();
        AddColourBar(plot, scale);
    }

    private void AddColourBar(Plot plot, ColourAxis scale)
    {
        ColorBar bar = plot.Add.ColorBar(scale);
        bar.MinimumSize = 84;
        bar.Label = Measure.Heading();
        bar.Width = 14;
        bar.LabelStyle.Bold = false;
        bar.LabelStyle.FontName = FigureText.FamilyFor(bar.Label);
        bar.LabelStyle.FontSize = FigureText.Size;
        bar.Axis.TickLabelStyle.FontName = FigureText.Family;
        bar.Axis.MinorTickStyle.Length = 0;
        bar.Axis.TickGenerator = Plots.Ticks(() => scale.GetRange().Max - scale.GetRange().Min, spacing: 26);
    }

    private sealed record GridValue(Row Row, double Value, int X, int Y);

    private sealed class ColourAxis(ScottPlot.Range range) : IHasColorAxis
    {
        public IColormap Colormap { get; set; } = new ScottPlot.Colormaps.Viridis();

        public ScottPlot.Range GetRange() => range;
    }
}
