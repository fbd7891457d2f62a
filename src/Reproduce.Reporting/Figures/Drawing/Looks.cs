using Reproduce.Experiments.Running;
using Reproduce.Methods;
using Reproduce.Reporting.Analysis;
using ScottPlot;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>A series differs from the others in marker as well as colour, so that grey print keeps them apart.</summary>
internal sealed record Look(Color Colour, MarkerShape Marker, LinePattern Pattern);

/// <summary>Gives each method one look for a whole report. The colours are Okabe and Ito's and Paul Tol's, which colour-blind readers can tell apart.</summary>
internal sealed class Looks
{
    private static readonly string[] MethodColours =
    [
        "#D55E00",
        "#0072B2",
        "#009E73",
        "#E69F00",
        "#CC79A7",
        "#000000",
        "#56B4E9",
        "#882255",
        "#999933",
        "#332288",
        "#777777",
    ];
    private static readonly string[] OtherColours =
    [
        "#332288",
        "#CC6677",
        "#117733",
        "#DDAA33",
        "#44AA99",
        "#882255",
        "#88CCEE",
        "#999933",
        "#AA4499",
    ];
    private static readonly LinePattern[] Patterns = [LinePattern.Solid, LinePattern.DenselyDashed, LinePattern.Dotted];
    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.OpenSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.OpenDiamond,
        MarkerShape.FilledTriangleDown,
        MarkerShape.FilledDiamond,
        MarkerShape.OpenCircle,
        MarkerShape.FilledSquare,
        MarkerShape.OpenTriangleUp,
        MarkerShape.Eks,
        MarkerShape.Cross,
    ];

    private readonly List<string> methods = [.. BuiltInMethods.All.Select(method => method.Title)];

    public static Look Plain(int index) =>
        new(
            Color.FromHex(OtherColours[index % OtherColours.Length]),
            Markers[index % Markers.Length],
            Patterns[index / OtherColours.Length % Patterns.Length]
        );

    public Look OfMethod(Row row)
    {
        if (!methods.Contains(row.Cell.Method.Label))
            methods.Add(row.Cell.Method.Label);
        int index = methods.IndexOf(row.Cell.Method.Label), own = BuiltInMethods.All.Count;
        return new(
            Color.FromHex(MethodColours[index < own ? index : own + (index - own) % (MethodColours.Length - own)]),
            Markers[index % Markers.Length],
            LinePattern.Solid
        );
    }

    /// <summary>A look for each series, by its key. Series of one method share its colour.</summary>
    public Dictionary<string, (string Label, Look Look)> OfSeries(IReadOnlyList<Row> rows, IReadOnlyList<string> axes)
    {
        List<Group> all = Group.By(rows, axes);
        return all.Index()
            .ToDictionary(
                series => series.Item.Key,
                series =>
                {
                    Row first = series.Item.First;
                    int sibling = all.Take(series.Index).Count(earlier => earlier.First["label"] == first["label"]);
                    Look look =
                        !axes.Contains("method") && axes.Count > 0 ? Plain(series.Index)
                        : sibling == 0 ? OfMethod(first)
                        : OfMethod(first) with
                        {
                            Marker = Markers[(Array.IndexOf(Markers, OfMethod(first).Marker) + sibling) % Markers.Length],
                            Pattern = Patterns[sibling % Patterns.Length],
                        };
                    return (RowAxes.Phrase(first, axes.Count > 0 ? axes : ["method"]), look);
                }
            );
    }
}
