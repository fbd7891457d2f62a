using Reproduce.Experiments;
using Reproduce.Experiments.Results;
using Reproduce.Experiments.Yaml;
using Reproduce.Imaging.Scoring;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Reading;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>
/// RE, PSNR or the objective during the solve, by iteration or by time. With several seeds, a curve ends where the
/// shortest run does.
/// </summary>
internal sealed record Convergence(string X, string Y, Grouping Grouping) : IFigure
{
    private const string Objective = "objective";

    private static readonly string[] Clocks = ["iteration", "seconds"];
    private static readonly string[] Quantities = ["re", "psnr", Objective];

    public static FigureKind Kind { get; } = new(
        "convergence",
        [
            new("x", "The default is iteration.", Schema.Choice(Clocks)),
            new("y", "The default is re.", Schema.Choice(Quantities)),
            OutputKeys.Series,
            OutputKeys.Panels,
        ],
        fields => new Convergence(
            fields.Choice("x", Clocks) ?? Clocks[0],
            fields.Choice("y", Quantities) ?? Quantities[0],
            Grouping.Read(fields)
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

        HashSet<Entrant> reporting = [.. input.Results.Rows.Where(row => HistoryOf(row).Length > 0).Select(Entrant.Of)];
        string what = Y == Objective ? "objective reported" : "iterates reported";
        var slice = new Slice(input, new(what, row => reporting.Contains(Entrant.Of(row))), Grouping.OrByMethod());
        bool isLogarithmic = Y != "psnr" && histories.Values.All(history => history.All(point => ValueOf(point) > 0));

        Curve CurveOf(Group series) => new(slice.Legend[series.Position], Points([.. series.Rows.Select(HistoryOf)]));
        List<Panel> panels = [];
        List<string[]> data = [["panel", "series", X, Y]];
        foreach (Group panel in slice.Panels)
        {
            string title = slice.TitleOf(panel);
            List<Curve> curves = slice.SeriesOf(panel).ConvertAll(CurveOf);
            panels.Add(PanelOf(title, curves, isLogarithmic));
            data.AddRange(curves.SelectMany(curve => curve.Points.Select(point => DataOf(title, curve, point))));
        }

        List<string> notes = slice.Notes(IsByTime ? [Measures.Seconds] : []);
        if (Y == Objective && reporting.Count > 1)
            notes.Insert(0, "Each method has an objective of its own, so their heights are not comparable.");
        return new(panels, slice.Across) { Legend = slice.LegendEntries(IsByTime), Notes = notes, Data = data };
    }

    private static string[] DataOf(string panel, Curve curve, CurvePoint point) =>
        [panel, curve.Item.Label, NumberText.Short(point.X), NumberText.Fixed(point.Y!.Value.Mean, 6)];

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
        string clock = IsByTime ? Measures.Seconds.Heading() : "Iteration";
        return Plots.Panel(title, clock, Measures.Find(Y)?.Heading() ?? "Objective", plot =>
        {
            foreach (Curve curve in curves)
                Plots.Curve(plot, curve.Points, curve.Item.Style, isLogarithmic);
            if (isLogarithmic)
                Plots.Logarithmic(plot, plot.Axes.Left);
        });
    }

    private sealed record Curve(LegendEntry Item, List<CurvePoint> Points);
}
