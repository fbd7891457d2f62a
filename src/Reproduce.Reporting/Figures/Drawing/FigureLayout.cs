using ScottPlot;
using SkiaSharp;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>Lays out a figure, top to bottom: the legend, lettered panels, the colour scale and the notes.</summary>
internal sealed class FigureLayout
{
    private const float Gap = 10;
    private const float SampleWidth = 34;
    private const float LineHeight = FigureText.Size * FigureText.LineSpacing;

    private readonly List<Action<SKCanvas>> drawActions = [];
    private float top = Gap;
    private int letters;

    public FigureLayout(Figure figure)
    {
        int perRow = Math.Min(figure.PanelsPerRow, figure.Panels.Count);
        float panelWidth = PanelWidth(perRow);
        Width = perRow * (panelWidth + Gap) + Gap;
        AddLegend(figure.Legend);
        foreach (Panel[] row in figure.Panels.Chunk(perRow))
            AddRow(row, panelWidth, isLettered: figure.Panels.Count > 1);
        if (figure.Scale is { } scale)
            AddScale(scale);
        foreach (string note in figure.Notes)
            AddNote(note);
    }

    public float Width { get; }

    public float Height => MathF.Ceiling(top + Gap);

    public static float PanelWidth(int perRow) =>
        perRow switch
        {
            1 => 520,
            2 => 420,
            3 => 330,
            _ => 280,
        };

    public void Draw(SKCanvas canvas)
    {
        using var background = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, Width, Height, background);
        drawActions.ForEach(draw => draw(canvas));
    }

    private static string Letter(int index) => (index >= 26 ? Letter(index / 26 - 1) : "") + (char)('a' + index % 26);

    private void AddText(string text, float left, float y, float size = FigureText.Size) =>
        drawActions.Add(canvas => FigureText.Draw(canvas, text, left, y, size));

    /// <summary>Each note starts a line, and its further lines are indented, so that many stay legible.</summary>
    private void AddNote(string note)
    {
        foreach ((int number, string line) in FigureText.Wrap(note, Width - 3 * Gap, FigureText.SmallSize).Index())
        {
            AddText(line, number == 0 ? Gap : 2 * Gap, top, FigureText.SmallSize);
            top += FigureText.SmallSize * FigureText.LineSpacing;
        }
    }

    private void AddLegend(IReadOnlyList<LegendEntry> legend)
    {
        float left = Gap;
        foreach ((string label, SeriesStyle style) in legend)
        {
            List<string> lines = FigureText.Wrap(label, Width - SampleWidth - 3 * Gap, FigureText.Size);
            float longest = lines.Select(line => FigureText.Width(line, FigureText.Size)).DefaultIfEmpty().Max();
            float width = SampleWidth + longest;
            if (left > Gap && left + width > Width - 2 * Gap)
            {
                left = Gap;
                top += LineHeight;
            }

            AddSample(style, left, top + 0.65f * FigureText.Size);
            foreach ((int number, string line) in lines.Index())
                AddText(line, left + SampleWidth, top + number * LineHeight);
            top += Math.Max(0, lines.Count - 1) * LineHeight;
            left += width + 2 * Gap;
        }

        if (legend.Count > 0)
            top += LineHeight + Gap;
    }

    private void AddSample(SeriesStyle style, float left, float middle) =>
        drawActions.Add(canvas =>
        {
            using Paint paint = Paint.NewDisposablePaint();
            var line = new LineStyle(Plots.LineWidth, style.Colour, style.Pattern);
            line.Render(canvas, new PixelLine(left, middle, left + SampleWidth - 6, middle), paint);
            var marker = new MarkerStyle(style.Marker, Plots.MarkerSize, style.Colour) { LineWidth = Plots.LineWidth };
            marker.Render(canvas, new Pixel(left + SampleWidth / 2 - 3, middle), paint);
        });

    private void AddRow(Panel[] row, float width, bool isLettered)
    {
        List<List<string>> titles = [];
        foreach (Panel panel in row)
        {
            string letter = isLettered && panel != Panel.Blank ? $"({Letter(letters++)}) " : "";
            titles.Add(FigureText.Wrap(letter + panel.Title, width, FigureText.Size));
        }

        float y = MathF.Ceiling(top + titles.Max(title => title.Count) * LineHeight + 2);
        foreach ((int column, Panel panel) in row.Index())
        {
            float left = Gap + column * (width + Gap);
            foreach ((int number, string line) in titles[column].Index())
                AddText(line, left, top + number * LineHeight);
            drawActions.Add(canvas =>
            {
                using var restore = new SKAutoCanvasRestore(canvas, doSave: true);
                canvas.Translate(left, y);
                panel.Draw(canvas, new(width, MathF.Round(width * panel.Aspect)));
            });
        }

        top = y + row.Max(panel => MathF.Round(width * panel.Aspect)) + Gap;
    }

    private void AddScale(ColourScale scale)
    {
        const int Steps = 80;
        const float Step = 2;
        string start = $"{scale.Title}: 0";
        float left = Gap + FigureText.Width(start, FigureText.Size) + Gap / 2;
        float y = top + 3;
        AddText(start, Gap, top);
        AddText($"{Plots.Label(scale.Maximum)} or more", left + Steps * Step + Gap / 2, top);
        drawActions.Add(canvas =>
        {
            using var paint = new SKPaint();
            for (int step = 0; step < Steps; step++)
            {
                // Each strip reaches to the end, so that no viewer shows seams between them.
                paint.Color = ColourScale.ColourAt(step / (Steps - 1.0));
                canvas.DrawRect(left + step * Step, y, (Steps - step) * Step, FigureText.Size - 2, paint);
            }
        });
        top += LineHeight + Gap / 2;
    }
}
