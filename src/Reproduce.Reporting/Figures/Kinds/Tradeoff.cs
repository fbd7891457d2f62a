using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Parsing;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary><c>kind: tradeoff</c>. Quality against time, with a point for each method.</summary>
internal sealed record Tradeoff(Measure Measure, PlotGrouping Grouping) : IFigure
{
    public static FigureKind Kind { get; } = new(
        "tradeoff",
        [OutputKeys.Value, OutputKeys.Panels, OutputKeys.MeanOver],
        fields => new Tradeoff(fields.Measure("value"), PlotGrouping.Read(fields))
    );

    public Figure Draw(FigureInput input)
    {
        var data = new PlotData(input, new("time", HasTimeOrFailed), Grouping.OrByMethod());
        const string Time = "Time for one solve (s)";
        Panel PanelOf(RowGroup panel) =>
            Plots.Panel(data.TitleOf(panel), Time, Measure.Heading(), plot => Fill(plot, data, panel));
        List<string> notes = [.. data.HeldNotes(), .. data.Notes([Measure, Measures.Seconds])];
        if (data.Rows.Any(row => row.Search is not null))
            notes.Insert(0, "The time leaves out the search for tuned parameters.");
        List<LegendEntry> legend = data.LegendEntries(showsTime: true);
        return new(data.Panels.ConvertAll(PanelOf), data.PanelsPerRow) { Legend = legend, Notes = notes };
    }

    private static bool HasTimeOrFailed(Row row) => row.IsFailed || Estimate.IsMeasured(row, Measures.Seconds);

    private void Fill(ScottPlot.Plot plot, PlotData data, RowGroup panel)
    {
        foreach (RowGroup method in data.SeriesOf(panel))
        {
            if (data.EstimateOf(method, Measure) is not { } quality || !double.IsFinite(quality.Mean))
                continue;
            double x = Math.Log10(Math.Max(1e-6, Estimate.Of(method.Rows, Measures.Seconds)!.Value.Mean));
            SeriesStyle style = data.EntryOf(method).Style;
            if (quality.HalfWidth is { } halfWidth)
                plot.Add.Line(x, quality.Mean - halfWidth, x, quality.Mean + halfWidth).Color = style.Colour;
            Plots.Points(plot, [new(x, quality.Mean)], style, 10);
        }

        plot.Axes.Margins(0.2, 0.2);
        Plots.SetLogarithmicTicks(plot, plot.Axes.Bottom);
    }
}
