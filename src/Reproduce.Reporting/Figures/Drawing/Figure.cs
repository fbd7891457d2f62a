using SkiaSharp;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>One lettered part of a figure.</summary>
/// <param name="Title">What follows its letter.</param>
/// <param name="Aspect">Height over width.</param>
/// <param name="Draw">Paints it at the origin of a canvas, at the given size.</param>
internal sealed record Panel(string Title, float Aspect, Action<SKCanvas, SKSize> Draw)
{
    /// <summary>Keeps a place in the grid, and gets no letter.</summary>
    public static Panel Blank { get; } = new("", 0, (_, _) => { });
}

/// <summary>The colours that a figure's maps share, from 0 to <paramref name="Top"/>.</summary>
internal sealed record ColourScale(string Title, double Top)
{
    private static readonly ScottPlot.Colormaps.Inferno Colours = new();

    public static SKColor ColourAt(double fraction) => Colours.GetColor(Math.Clamp(fraction, 0, 1)).ToSKColor();
}

/// <summary>A figure, ready to be drawn on any surface.</summary>
internal sealed record Figure(IReadOnlyList<Panel> Panels, int Across)
{
    public IReadOnlyList<LegendEntry> Legend { get; init; } = [];

    public ColourScale? Scale { get; init; }

    /// <summary>What a reader must know. It is printed inside the figure, so that it travels with the file.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The plotted numbers, header first, where <c>runs.csv</c> does not have them.</summary>
    public IReadOnlyList<string[]>? Data { get; init; }
}
