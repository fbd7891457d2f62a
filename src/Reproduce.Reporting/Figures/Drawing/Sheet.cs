using ScottPlot;
using SkiaSharp;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>Lays a figure out: the legend, the grid of lettered panels, then the notes. Text wraps and is given the room that it takes.</summary>
internal sealed class Sheet
{
    private const float Gap = 10, Sample = 34, Line = Lettering.Size * Lettering.Leading;

    private readonly List<Action<SKCanvas>> strokes = [];
    private float top = Gap;
    private int letters;

    public Sheet(Figure figure)
    {
        int across = Math.Min(figure.Across, figure.Panels.Count);
        float panelWidth = across switch
        {
            1 => 520,
            2 => 420,
            3 => 330,
            _ => 280,
        };
        Width = across * (panelWidth + Gap) + Gap;
        AddLegend(figure.Legend);
        foreach (Panel[] row in figure.Panels.Chunk(across))
            AddRow(row, panelWidth, lettered: figure.Panels.Count > 1);
        foreach (string line in Lettering.Wrap(string.Join(' ', figure.Notes), Width - 2 * Gap, Lettering.SmallSize))
        {
            AddText(line, Gap, top, Lettering.SmallSize);
            top += Lettering.SmallSize * Lettering.Leading;
        }
    }

    public float Width { get; }

    public float Height => MathF.Ceiling(top + Gap);

    public void Draw(SKCanvas canvas)
    {
        using var paper = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, Width, Height, paper);
        strokes.ForEach(stroke => stroke(canvas));
    }

    private static string Letter(int index) => (index >= 26 ? Letter(index / 26 - 1) : "") + (char)('a' + index % 26);

    private void AddText(string text, float left, float y, float size = Lettering.Size) =>
        strokes.Add(canvas => Lettering.Draw(canvas, text, left, y, size));

    private void AddLegend(IReadOnlyList<(string Label, Look Look)> legend)
    {
        float left = Gap;
        foreach ((string label, Look look) in legend)
        {
            List<string> lines = Lettering.Wrap(label, Width - Sample - 3 * Gap, Lettering.Size);
            float width = Sample + lines.Select(line => Lettering.Width(line, Lettering.Size)).DefaultIfEmpty().Max() + Gap;
            if (left > Gap && left + width > Width - Gap)
                (left, top) = (Gap, top + Line);
            (float x, float middle) = (left, top + 0.65f * Lettering.Size);
            strokes.Add(canvas =>
            {
                using Paint paint = Paint.NewDisposablePaint();
                new LineStyle(Plots.LineWidth, look.Colour, look.Pattern).Render(
                    canvas,
                    new PixelLine(x, middle, x + Sample - 6, middle),
                    paint
                );
                new MarkerStyle(look.Marker, Plots.MarkerSize, look.Colour) { LineWidth = Plots.LineWidth }.Render(
                    canvas,
                    new Pixel(x + Sample / 2 - 3, middle),
                    paint
                );
            });
            foreach ((int number, string line) in lines.Index())
                AddText(line, left + Sample, top += number > 0 ? Line : 0);
            left += width + Gap;
        }

        top += legend.Count > 0 ? Line + Gap : 0;
    }

    private void AddRow(Panel[] row, float width, bool lettered)
    {
        List<string>[] titles =
        [
            .. row.Select(panel =>
                Lettering.Wrap((lettered && panel != Panel.Blank ? $"({Letter(letters++)}) " : "") + panel.Title, width, Lettering.Size)
            ),
        ];
        float y = MathF.Ceiling(top + titles.Max(title => title.Count) * Line + 2);
        foreach ((int column, Panel panel) in row.Index())
        {
            float left = Gap + column * (width + Gap);
            foreach ((int number, string line) in titles[column].Index())
                AddText(line, left, top + number * Line);
            strokes.Add(canvas =>
            {
                using var restore = new SKAutoCanvasRestore(canvas, doSave: true);
                canvas.Translate(left, y);
                panel.Draw(canvas, new(width, MathF.Round(width * panel.Aspect)));
            });
        }

        top = y + row.Max(panel => MathF.Round(width * panel.Aspect)) + Gap;
    }
}
