using Reproduce.Experiments.Store;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Parsing;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>
/// <c>kind: convergence</c>. RE, PSNR or the objective during the solve, by iteration or by time. With several seeds,
/// a curve ends where the shortest run does.
/// </summary>
internal sealed record Convergence(string X, string Y, PlotGrouping Grouping) : IFigure
{
    private const string Objective = "objective";

    private static readonly string[] TimeAxes = ["iteration", "seconds"];
    private static readonly string[] Quantities = ["re", "psnr", Objective];

    public static FigureKind Kind { get; } = new(
        "convergence",
        [
            new("x", "The default is iteration.", Schema.Choice(TimeAxes)),
            new("y", "The default is re.", Schema.Choice(Quantities)),
            OutputKeys.Series,
            OutputKeys.Panels,
        ],
        fields => new Convergence(
            fields.Choice("x", TimeAxes) ?? TimeAxes[0],
            fields.Choice("y", Quantities) ?? Quantities[0],
            PlotGrouping.Read(fields)
        )
    );

    private bool IsByTime => X == "seconds";

    public Figure Draw(FigureInput input)
    {
        Dictionary<string, HistoryPoint[]> histories = input.Results.Rows
            .Where(row => !row.IsFailed)
            .DistinctBy(row => row.Key)
            .ToDictionary(row => row.Key, row => input.Images.History(row).Where(IsPlottable).ToArray());
        HistoryPoint[] HistoryOf(Row row) => row.IsFailed ? [] : histories[row.Key];

        HashSet<MethodVariant> withHistory =
            [.. input.Results.Rows.Where(row => HistoryOf(row).Length > 0).Select(MethodVariant.Of)];
        string description = Y == Objective ? "objective reported" : "iterates reported";
        var required = new RowRequirement(description, row => withHistory.Contains(MethodVariant.Of(row)));
        var data = new PlotData(input, required, Grouping.OrByMethod());
        bool isLogarithmic = Y != "psnr" && histories.Values.All(history => history.All(point => ValueOf(point) > 0));

        Curve CurveOf(RowGroup series) => new(data.EntryOf(series), Points([.. series.Rows.Select(HistoryOf)]));
        List<Panel> panels = [];
        List<string[]> csv = [["panel", "series", X, Y]];
        foreach (RowGroup panel in data.Panels)
        {
            string title = data.TitleOf(panel);
            List<Curve> curves = data.SeriesOf(panel).ConvertAll(CurveOf);
            panels.Add(PanelOf(title, curves, isLogarithmic));
            csv.AddRange(curves.SelectMany(curve => curve.Points.Select(point => DataOf(title, curve, point))));
        }

        List<string> notes = [.. data.HeldNotes(), .. data.Notes(IsByTime ? [Measures.Seconds] : [])];
        bool IsCut(RowGroup series) => series.Rows.DistinctBy(row => HistoryOf(row).Length).Count() > 1;
        if (data.Panels.SelectMany(data.SeriesOf).Any(IsCut))
            notes.Insert(0, "A curve ends where the shortest of its seeds' runs does.");
        if (Y == Objective && withHistory.Count > 1)
            notes.Insert(0, "Each method has an objective of its own, so their heights are not comparable.");
        return new(panels, data.PanelsPerRow) { Legend = data.LegendEntries(IsByTime), Notes = notes, Data = csv };
    }

    private static string[] DataOf(string panel, Curve curve, CurvePoint point) =>
        [panel, curve.Legend.Label, NumberText.Short(point.X), Text(point.Y!.Value.Mean)];

    /// <summary>Six decimals, unless they would hide the digits of a small objective or error.</summary>
    private static string Text(double value) =>
        Math.Abs(value) is > 0 and < 0.001 ? NumberText.Short(value) : NumberText.Fixed(value, 6);

    private bool IsPlottable(HistoryPoint point) => !double.IsNaN(ValueOf(point)) && !double.IsNaN(TimeOf(point));

    private double TimeOf(HistoryPoint point) => IsByTime ? point.Seconds : point.Iteration;

    private double ValueOf(HistoryPoint point) =>
        Y switch
        {
            "re" => point.Re,
            "psnr" => point.Psnr,
            _ => point.Objective,
        };

    private List<CurvePoint> Points(HistoryPoint[][] seeds) =>
    [
        .. Enumerable.Range(0, seeds.Min(history => history.Length))
            .Select(step => seeds.Select(history => history[step]).ToList())
            .Select(step => new CurvePoint(step.Average(TimeOf), Estimate.Of(step.Select(ValueOf)))),
    ];

    private Panel PanelOf(string title, List<Curve> curves, bool isLogarithmic)
    {
        string timeLabel = IsByTime ? Measures.Seconds.Heading() : "Iteration";
        return Plots.Panel(title, timeLabel, Measures.Find(Y)?.Heading() ?? "Objective", plot =>
        {
            foreach (Curve curve in curves)
                Plots.Curve(plot, curve.Points, curve.Legend.Style, isLogarithmic);
            if (isLogarithmic)
                Plots.SetLogarithmicTicks(plot, plot.Axes.Left);
        });
    }

    private sealed record Curve(LegendEntry Legend, List<CurvePoint> Points);
}
