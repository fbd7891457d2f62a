using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace Reproduce.Reporting.Figures.Drawing;

/// <summary>
/// A sheet as PNG, SVG and PDF. A unit is half a point, so three panels fill a journal's page width and the PNG has
/// 288 dpi there.
/// </summary>
internal static partial class Surfaces
{
    public const int PixelsPerUnit = 2;

    public static byte[] Png(Sheet sheet)
    {
        int width = (int)(PixelsPerUnit * sheet.Width);
        int height = (int)(PixelsPerUnit * sheet.Height);
        using var surface = SKSurface.Create(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque));
        surface.Canvas.Scale(PixelsPerUnit);
        sheet.Draw(surface.Canvas);
        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 3))!;
        return png.ToArray();
    }

    public static byte[] Svg(Sheet sheet)
    {
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(sheet.Width, sheet.Height), stream))
            sheet.Draw(canvas);
        string svg = Encoding.UTF8.GetString(stream.ToArray());

        // Skia's clip names count up through a process, which would make equal figures differ.
        Dictionary<string, int> numbers = [];
        foreach (Match name in ClipName().Matches(svg))
            numbers.TryAdd(name.Value, numbers.Count);
        svg = ClipName().Replace(svg, name => $"clip{numbers[name.Value]}");
        svg = Family().Replace(svg, "font-family=\"$1, Arial, sans-serif\"");
        string viewBox = FormattableString.Invariant($"viewBox=\"0 0 {sheet.Width} {sheet.Height}\" ");
        return Encoding.UTF8.GetBytes(svg.Insert(svg.IndexOf("<svg ", StringComparison.Ordinal) + 5, viewBox));
    }

    public static byte[] Pdf(Sheet sheet)
    {
        using var stream = new MemoryStream();

        // A quality above 100 means no JPEG.
        var settings = new SKDocumentPdfMetadata { RasterDpi = 72, EncodingQuality = 101 };
        using (SKDocument document = SKDocument.CreatePdf(stream, settings))
        {
            SKCanvas page = document.BeginPage(sheet.Width / 2, sheet.Height / 2);
            page.Scale(0.5f);
            sheet.Draw(page);
            document.Close();
        }

        return stream.ToArray();
    }

    [GeneratedRegex("""(?<=id="|url\(#)cl_[0-9a-f]+""")]
    private static partial Regex ClipName();

    [GeneratedRegex("font-family=\"([^\"]*)\"")]
    private static partial Regex Family();
}
