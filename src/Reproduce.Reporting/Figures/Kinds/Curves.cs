using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Parsing;
using ScottPlot.TickGenerators;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary><c>kind: curves</c>. Measures against a swept number; by default, the definition's measures.</summary>
internal sealed record Curves(string X, IReadOnlyList<Measure> Y, PlotGrouping Grouping) : IFigure
{
    public static FigureKind Kind { get; } = new(
        "curves",
        [
            new("x", "The numeric axis to plot against.", Schema.Text, IsRequired: true),
            new("y", "The measures, a panel each. The default is all.", Schema.OneOrMore(OutputKeys.MeasureName)),
            OutputKeys.Series,
            OutputKeys.Panels,
            OutputKeys.MeanOver,
        ],
        fields => new Curves(fields.Axis("x"), fields.MeasureList("y"), PlotGrouping.Read(fields, fields.Axis("x")))
    );

    public Figure Draw(FigureInput input)
    {
        var required = new RowRequirement($"number for {X}", row => Axes.Number(row, X) is not null);
        var data = new PlotData(input, required, Grouping.OrByMethod(), X);
        IReadOnlyList<Measure> measures = Y.Count > 0 ? Y : input.Results.Set.Listed;
        PlotData.CheckPanelCount(data.Panels.Count * measures.Count);
        double[] values = [.. data.Rows.Select(ValueOf).Distinct().Order()];
        if (values.Length < 2)
            throw new BadInputException($"{X} has only one value here, so there is no curve.");

        string title = AxisText.Title(X) + (AxisText.IsPercentage(X) ? " (%)" : "");
        Panel PanelOf(RowGroup panel, Measure y) =>
            Plots.Panel(data.TitleOf(panel), title, y.Heading(), plot => Fill(plot, data, panel, y, values));
        IEnumerable<Panel> panels = data.Panels.SelectMany(_ => measures, PanelOf);
        int perRow = measures.Count > 1 ? input.PanelsPerRow ?? Math.Min(4, measures.Count) : data.PanelsPerRow;
        return new([.. panels], perRow)
        {
            Legend = data.LegendEntries(measures.Contains(Measures.Seconds)),
            Notes = [.. data.HeldNotes(), .. data.Notes(measures)],
        };
    }

    /// <summary>Whether the sorted values span a factor of 30, and their median is under 0.3 of the largest.</summary>
    private static bool IsLogarithmic(double[] values) =>
        values[0] > 0 && values[^1] >= 30 * values[0] && values[values.Length / 2] < 0.3 * values[^1];

    private double ValueOf(Row row) => Axes.Number(row, X)!.Value * (AxisText.IsPercentage(X) ? 100 : 1);

    private void Fill(ScottPlot.Plot plot, PlotData data, RowGroup panel, Measure measure, double[] values)
    {
        bool isLogarithmic = IsLogarithmic(values);
        double Coordinate(double value) => isLogarithmic ? Math.Log10(value) : value;
        CurvePoint PointOf(RowGroup point) => new(Coordinate(ValueOf(point.First)), data.EstimateOf(point, measure));
        foreach (RowGroup series in data.SeriesOf(panel))
        {
            CurvePoint[] points = [.. RowGroup.By(series.Rows, X).Select(PointOf).OrderBy(point => point.X)];
            Plots.Curve(plot, points, data.EntryOf(series).Style);
        }

        if (isLogarithmic)
            Plots.SetLogarithmicTicks(plot, plot.Axes.Bottom);
        else if (values.Length <= 10 && values.All(double.IsInteger) && values[^1] - values[0] <= 10)
            plot.Axes.Bottom.TickGenerator = new NumericManual(values, [.. values.Select(Plots.Label)]);
    }
}
