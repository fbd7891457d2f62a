using System.Text;
using SkiaSharp;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>One part of a figure. Its aspect is height over width, and it draws at the origin of a canvas.</summary>
internal sealed record Panel(string Title, float Aspect, Action<SKCanvas, SKSize> Draw)
{
    /// <summary>An empty place in the grid, which gets no letter.</summary>
    public static Panel Blank { get; } = new("", 0, (_, _) => { });

    /// <summary>The texts that it draws itself, such as the titles of its axes.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];
}

/// <summary>The colour map that a figure's error maps share, from 0 to <paramref name="Maximum"/>.</summary>
internal sealed record ColourScale(string Title, double Maximum)
{
    private static readonly ScottPlot.Colormaps.Inferno Colours = new();

    public static SKColor ColourAt(double fraction) => Colours.GetColor(Math.Clamp(fraction, 0, 1)).ToSKColor();
}

/// <summary>A figure's contents, independent of the file format.</summary>
internal sealed record Figure(IReadOnlyList<Panel> Panels, int PanelsPerRow)
{
    public IReadOnlyList<LegendEntry> Legend { get; init; } = [];

    public ColourScale? Scale { get; init; }

    /// <summary>Footnotes. They are printed inside the figure, so that they stay with the file.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The plotted numbers, header first, where <c>runs.csv</c> does not have them.</summary>
    public IReadOnlyList<string[]>? Data { get; init; }

    /// <summary>The letters of its texts that will be drawn as empty boxes.</summary>
    public IEnumerable<Rune> MissingLetters =>
        Panels.SelectMany(panel => panel.Labels.Prepend(panel.Title))
            .Concat([.. Legend.Select(entry => entry.Label), .. Notes])
            .SelectMany(FigureText.MissingLetters)
            .Distinct();
}
