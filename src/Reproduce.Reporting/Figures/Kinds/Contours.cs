using Reproduce.Reporting.Figures.Drawing;
using Reproduce.Reporting.Figures.Model;
using Reproduce.Reporting.Parsing;
using ScottPlot;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary><c>kind: contours</c>. The level sets |x|^p + |y|^p = r^p.</summary>
internal sealed record Contours(IReadOnlyList<double> Exponents) : IFigure
{
    private const int Steps = 400;

    public static FigureKind Kind { get; } = new(
        "contours",
        [new("p", "The exponents whose quasinorms to draw.", Schema.OneOrMore(Schema.Number), IsRequired: true)],
        Read
    );

    public Figure Draw(FigureInput input) =>
        new([.. Exponents.Select(PanelOf)], input.PanelsPerRow ?? 3)
        {
            Notes = ["Contours of the Lp quasinorm of (x, y), at 0.25, 0.5, 0.75 and 1."],
        };

    private static Contours Read(OutputFields fields)
    {
        if (fields.Where.Allowed.Count > 0)
            fields.Notice("where", "'where' changes nothing here, because contours show no results.");
        InputErrors errors = fields.Context.Errors;
        return new([.. fields.Fields.Scalars("p").Select(p => ValueParser.Number(p, "p", errors, 0.1, 10) ?? 1)]);
    }

    private static Drawing.Panel PanelOf(double p) =>
        Plots.Panel($"p = {NumberText.Short(p)}", "x", "y", plot => Fill(plot, p), aspect: 0.97f);

    private static void Fill(Plot plot, double p)
    {
        double SignedPower(double value) => Math.CopySign(Math.Pow(Math.Abs(value), 2 / p), value);
        IEnumerable<Coordinates> unitRing = Enumerable.Range(0, Steps + 1)
            .Select(step => 2.0 * step / Steps)
            .Select(angle => new Coordinates(SignedPower(double.CosPi(angle)), SignedPower(double.SinPi(angle))));
        foreach (double radius in (double[])[0.25, 0.5, 0.75, 1])
        {
            Coordinates[] ring = [.. unitRing.Select(point => new Coordinates(radius * point.X, radius * point.Y))];
            plot.Add.ScatterLine(ring, SeriesStyles.Plain(0).Colour).LineWidth = Plots.LineWidth;
        }

        plot.Axes.SetLimits(-1.15, 1.15, -1.15, 1.15);
        plot.Layout.Fixed(new PixelPadding(left: 58, right: 8, bottom: 52, top: 4));
    }
}
