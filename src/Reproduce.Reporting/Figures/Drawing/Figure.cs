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

/// <summary>A figure, ready to be drawn on any surface.</summary>
internal sealed record Figure(IReadOnlyList<Panel> Panels, int Across)
{
    public IReadOnlyList<(string Label, Look Look)> Legend { get; init; } = [];

    /// <summary>Printed inside the figure, so that they travel with the file.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The plotted numbers, header first, where <c>runs.csv</c> does not have them.</summary>
    public IReadOnlyList<string[]>? Data { get; init; }
}
