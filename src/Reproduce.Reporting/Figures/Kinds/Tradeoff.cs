using Reproduce.Experiments.Results;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>Quality against time, a point per method.</summary>
internal sealed record Tradeoff(Measure Measure, Grouping Grouping) : IFigure
{
    public static FigureKind Kind { get; } = new(
        "tradeoff",
        [OutputKeys.Value, OutputKeys.Panels, OutputKeys.MeanOver],
        fields => new Tradeoff(fields.Measure("value"), Grouping.Read(fields))
    );

    public Figure Draw(FigureInput input)
    {
        var slice = new Slice(input, new("time", HasTimeOrFailed), Grouping.OrByMethod());
        const string Time = "Time for one solve (s)";
        Panel PanelOf(Group panel) =>
            Plots.Panel(slice.TitleOf(panel), Time, Measure.Heading(), plot => Fill(plot, slice, panel));
        List<string> notes = slice.Notes([Measure, Measures.Seconds]);
        if (slice.Rows.Any(row => row.Search is not null))
            notes.Insert(0, "The time leaves out the search for tuned parameters.");
        List<LegendEntry> legend = slice.LegendEntries(showsTime: true);
        return new(slice.Panels.ConvertAll(PanelOf), slice.Across) { Legend = legend, Notes = notes };
    }

    private static bool HasTimeOrFailed(Row row) => row.IsFailed || Estimate.IsKnown(row, Measures.Seconds);

    private void Fill(ScottPlot.Plot plot, Slice slice, Group panel)
    {
        foreach (Group method in slice.SeriesOf(panel))
        {
            if (slice.EstimateOf(method, Measure) is not { } quality || !double.IsFinite(quality.Mean))
                continue;
            double x = Math.Log10(Math.Max(1e-6, Estimate.Of(method.Rows, Measures.Seconds)!.Value.Mean));
            SeriesStyle style = slice.Legend[method.Position].Style;
            if (quality.Margin is { } half)
                plot.Add.Line(x, quality.Mean - half, x, quality.Mean + half).Color = style.Colour;
            Plots.Points(plot, [new(x, quality.Mean)], style, 10);
        }

        plot.Axes.Margins(0.2, 0.2);
        Plots.Logarithmic(plot, plot.Axes.Bottom);
    }
}
