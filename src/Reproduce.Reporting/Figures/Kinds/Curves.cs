using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Reading;
using ScottPlot.TickGenerators;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>Measures against a swept number. With no <paramref name="Y"/>, the definition's measures.</summary>
internal sealed record Curves(string X, IReadOnlyList<Measure> Y, Grouping Grouping) : IFigure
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
        fields => new Curves(fields.Axis("x"), fields.MeasureList("y"), Grouping.Read(fields, fields.Axis("x")))
    );

    public Figure Draw(FigureInput input)
    {
        var need = new Need($"number for {X}", row => Axes.Number(row, X) is not null);
        var slice = new Slice(input, need, Grouping.OrByMethod(), X);
        IReadOnlyList<Measure> measures = Y.Count > 0 ? Y : input.Results.Set.Asked;
        Slice.RequireFew(slice.Panels.Count * measures.Count);
        double[] values = [.. slice.Rows.Select(ValueOf).Distinct().Order()];
        if (values.Length < 2)
            throw new BadInputException($"{X} has only one value here, so there is no curve.");

        string title = AxisText.Title(X) + (AxisText.IsShare(X) ? " (%)" : "");
        Panel PanelOf(Group panel, Measure y) =>
            Plots.Panel(slice.TitleOf(panel), title, y.Heading(), plot => Fill(plot, slice, panel, y, values));
        IEnumerable<Panel> panels = slice.Panels.SelectMany(_ => measures, PanelOf);
        return new([.. panels], measures.Count > 1 ? input.Across ?? Math.Min(4, measures.Count) : slice.Across)
        {
            Legend = slice.LegendEntries(measures.Contains(Measures.Seconds)),
            Notes = slice.Notes(measures),
        };
    }

    /// <summary>Whether the values span decades, and most of them are small.</summary>
    private static bool IsLogarithmic(double[] values) =>
        values[0] > 0 && values[^1] >= 30 * values[0] && values[values.Length / 2] < 0.3 * values[^1];

    private double ValueOf(Row row) => Axes.Number(row, X)!.Value * (AxisText.IsShare(X) ? 100 : 1);

    private void Fill(ScottPlot.Plot plot, Slice slice, Group panel, Measure measure, double[] values)
    {
        bool isLogarithmic = IsLogarithmic(values);
        double Place(double value) => isLogarithmic ? Math.Log10(value) : value;
        CurvePoint PointOf(Group point) => new(Place(ValueOf(point.First)), slice.EstimateOf(point, measure));
        foreach (Group series in slice.SeriesOf(panel))
        {
            CurvePoint[] points = [.. Group.By(series.Rows, X).Select(PointOf).OrderBy(point => point.X)];
            Plots.Curve(plot, points, slice.Legend[series.Position].Style);
        }

        if (isLogarithmic)
            Plots.Logarithmic(plot, plot.Axes.Bottom);
        else if (values.Length <= 10 && values.All(double.IsInteger) && values[^1] - values[0] <= 10)
            plot.Axes.Bottom.TickGenerator = new NumericManual(values, [.. values.Select(Plots.Label)]);
    }
}
