using Reproduce.Methods;
using ScottPlot;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>Series differ in marker as well as colour, so that they can be told apart in greyscale.</summary>
internal sealed record SeriesStyle(Color Colour, MarkerShape Marker, LinePattern Pattern);

internal sealed record LegendEntry(string Label, SeriesStyle Style);

/// <summary>
/// Gives each method label one style for a whole report. The colours come from the colour-blind-safe palettes of Okabe
/// and Ito and of Paul Tol.
/// </summary>
internal sealed class SeriesStyles(IEnumerable<string> labels)
{
    private static readonly string[] BuiltInColours =
    [
        "#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#000000",
        "#777777", "#999933", "#44AA99", "#56B4E9", "#117733", "#AA4499",
    ];

    private static readonly string[] UserMethodColours = ["#332288", "#882255", "#EE3377", "#663300", "#33BBEE"];

    private static readonly string[] PlainColours =
        ["#332288", "#CC6677", "#117733", "#DDAA33", "#44AA99", "#882255", "#88CCEE", "#999933", "#AA4499"];

    private static readonly LinePattern[] Patterns = [LinePattern.Solid, LinePattern.DenselyDashed, LinePattern.Dotted];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle, MarkerShape.OpenSquare, MarkerShape.FilledTriangleUp, MarkerShape.OpenDiamond,
        MarkerShape.FilledTriangleDown, MarkerShape.FilledDiamond, MarkerShape.OpenCircle, MarkerShape.FilledSquare,
        MarkerShape.OpenTriangleUp, MarkerShape.Eks, MarkerShape.Cross, MarkerShape.OpenTriangleDown,
        MarkerShape.Asterisk,
    ];

    private readonly List<string> methods = [.. BuiltInMethods.All.Select(method => method.Title).Union(labels)];

    /// <summary>The style of a series that is not a method.</summary>
    public static SeriesStyle Plain(int index)
    {
        LinePattern pattern = Cycle(Patterns, index / PlainColours.Length);
        return new(Color.FromHex(Cycle(PlainColours, index)), Cycle(Markers, index), pattern);
    }

    public int IndexOf(RecordedMethod method) => methods.IndexOf(method.Label);

    /// <summary>Further series of one method keep its colour, and change the marker and the line pattern.</summary>
    public SeriesStyle Of(RecordedMethod method, int seriesIndex = 0)
    {
        int index = IndexOf(method);
        int builtIn = BuiltInMethods.All.Count;
        string colour = index < builtIn ? Cycle(BuiltInColours, index) : Cycle(UserMethodColours, index - builtIn);
        int marker = index < builtIn ? index : Array.IndexOf(Markers, MarkerShape.FilledSquare) + index - builtIn;
        return new(Color.FromHex(colour), Cycle(Markers, marker + seriesIndex), Cycle(Patterns, seriesIndex));
    }

    /// <summary>
    /// Maps a row to the style of its series. Series that share a label are numbered in the order of the rows, so a
    /// method has one style in all figures that pass the same rows.
    /// </summary>
    public Func<Row, SeriesStyle> OfSeries(IEnumerable<Row> rows, IReadOnlyList<string> axes)
    {
        bool areMethods = axes.Contains(Analysis.Axes.Method);
        Dictionary<GroupKey, SeriesStyle> styles = [];
        List<string> earlier = [];
        foreach (RowGroup series in RowGroup.By(rows, axes))
        {
            RecordedMethod method = series.First.Method;
            int seriesIndex = earlier.Count(label => label == method.Label);
            styles[series.Key] = areMethods ? Of(method, seriesIndex) : Plain(styles.Count);
            earlier.Add(method.Label);
        }

        return row => styles[new(row, axes)];
    }

    private static T Cycle<T>(T[] items, int index) => items[index % items.Length];
}
