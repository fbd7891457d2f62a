using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>Measures, wraps and draws text in the figures' font.</summary>
internal static class FigureText
{
    public const float Size = 14;
    public const float SmallSize = 11.5f;
    public const float LineSpacing = 1.3f;

    private static readonly string[] PreferredFamilies =
    [
        "Arial", "Helvetica", "Liberation Sans", "DejaVu Sans", "Noto Sans", "Segoe UI", "FreeSans", "Nimbus Sans",
        "Open Sans", "Roboto",
    ];

    private static readonly ConcurrentDictionary<string, string> Fallbacks = [];

    /// <summary>Throws if no font is installed, since Skia would silently leave out all text.</summary>
    public static string Family =>
        field ??= PreferredFamilies.FirstOrDefault(SKFontManager.Default.FontFamilies.Contains)
        ?? throw new BadInputException(
            "no sans-serif font is installed. Install one, such as the package fonts-dejavu-core, and run again."
        );

    /// <summary>The preferred families come first, and then the others with no serifs.</summary>
    private static string[] InstalledFamilies =>
        field ??=
        [
            .. PreferredFamilies.Intersect(SKFontManager.Default.FontFamilies).Union(
                SKFontManager.Default.FontFamilies
                    .OrderBy(family => !family.Contains("Sans", StringComparison.Ordinal))
                    .ThenBy(family => family, StringComparer.Ordinal)
            ),
        ];

    public static float Width(string text, float size)
    {
        using SKFont font = FontFor(text, size);
        return font.MeasureText(text);
    }

    /// <summary>Draws one line whose top is at <paramref name="top"/>.</summary>
    public static void Draw(SKCanvas canvas, string text, float left, float top, float size)
    {
        using SKFont font = FontFor(text, size);
        using var paint = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        canvas.DrawText(text, left, top + size, font, paint);
    }

    /// <summary>Breaks text at spaces, and inside a word that is too long for a line.</summary>
    public static List<string> Wrap(string text, float width, float size)
    {
        List<string> lines = [];
        using SKFont font = FontFor(text, size);
        string rest = text.ReplaceLineEndings(" ").Trim();
        while (rest != "")
        {
            int fits = Math.Max(1, font.BreakText(rest, width));
            int space = fits < rest.Length ? rest.LastIndexOf(' ', fits) : -1;
            lines.Add(rest[..(space > 0 ? space : fits)]);
            rest = rest[lines[^1].Length..].TrimStart();
        }

        return lines;
    }

    /// <summary>The figures' font or, if it lacks a letter of the text, the installed font that lacks fewest.</summary>
    public static string FamilyFor(string text) =>
        MissingLetters(text, Family).Any()
            ? Fallbacks.GetOrAdd(text, _ => InstalledFamilies.MinBy(family => MissingLetters(text, family).Count())!)
            : Family;

    public static IEnumerable<Rune> MissingLetters(string text) => MissingLetters(text, FamilyFor(text));

    private static IEnumerable<Rune> MissingLetters(string text, string family)
    {
        SKTypeface face = TypefaceOf(family);
        return text.EnumerateRunes().Distinct().Where(rune => !Rune.IsControl(rune) && !face.ContainsGlyph(rune.Value));
    }

    private static SKTypeface TypefaceOf(string family) =>
        ScottPlot.Fonts.GetTypeface(family, bold: false, italic: false);

    private static SKFont FontFor(string text, float size) =>
        new(TypefaceOf(FamilyFor(text)), size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };
}
