using Reproduce.Experiments.Definitions;
using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Running;
using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Reporting.Analysis;
using Reproduce.Reporting.Figures.Drawing;
using SkiaSharp;

namespace Reproduce.Reporting.Figures.Kinds;

/// <summary>Clean, degraded and restored images, for the first seed. Black is 0 and white is 1 in every panel.</summary>
internal static class Pictures
{
    /// <summary>The rows that a figure shows, by input.</summary>
    public static List<Group> Inputs(Results results, FigureSpec spec)
    {
        List<Row> rows = results.Where(spec.Where);
        return rows.Count > 0
            ? Group.By(rows.Where(row => row.Cell.Case.Seed == rows[0].Cell.Case.Seed), spec.Show is ["original"] ? ["image"] : Columns.OfCase)
            : throw new BadInputException("no row matches its 'where'.");
    }

    public static Image Restored(Results results, Row row) => new ValueRange(0, 255).ToUnit(Raster.Read(results.RecordOf(row).Picture, _ => { }).Values);

    public static Figure Build(Results results, FigureSpec spec)
    {
        List<Group> inputs = Inputs(results, spec);
        List<string> differing = spec.Show is ["original"] ? ["image"] : results.Unexplained([.. inputs.Select(input => input.First)], ["method", .. results.Experiment.Parameters]);
        var wanted = inputs.SelectMany(input => Shown(results, spec, input).Select(item => (Title: string.Join(": ", ((string[])[RowAxes.Phrase(input.First, differing), item.Title]).Where(part => part != "")), item.Load))).ToList();
        Slice.RequireFew(wanted.Count);
        if (wanted.Count == 0)
            throw new BadInputException("none of the methods in its 'show' has a result.");

        int across = spec.Across ?? (wanted.Count == 4 ? 2 : 3);
        List<Panel> panels = [];
        foreach (var row in wanted.Select(item => item.Load(item.Title)).Chunk(across))
        {
            panels.AddRange(row.Select(item => Picture(item.Title, item.Image, Detail(spec, item.Image))));
            if (spec.Zoom.Count == 0)
                continue;

            // Blanks keep each detail under its picture when the last row is short.
            if (row.Length < across && wanted.Count > across)
                panels.AddRange(Enumerable.Repeat(Panel.Blank, across - row.Length));
            panels.AddRange(row.Select(item => Detail(spec, item.Image) is { } box ? Picture($"Detail: {item.Title}", item.Image.Crop(box.Top, box.Left, box.Height, box.Width), null) : Panel.Blank));
        }

        List<Row> shown = [.. inputs.SelectMany(input => input.Rows).Where(row => spec.Show.Count == 0 || spec.Show.Any(row.Cell.Method.IsCalled)).DefaultIfEmpty(inputs[0].First)];
        string[] setting = spec.Show is ["original"] ? [] : [.. ((string[])["image", "blur", "noise"]).Except(differing)];
        List<string> caveats = results.Caveats(spec.Show is ["original"] || inputs.Count > 1 ? [.. inputs.Select(input => input.First), .. shown] : shown);
        return new(panels, Math.Min(across, wanted.Count)) { Notes = [.. setting.Length > 0 ? [RowAxes.Phrase(inputs[0].First, setting) + "."] : (string[])[], .. caveats] };
    }

    private static IEnumerable<(string Title, Func<string, (string Title, Image Image)> Load)> Shown(Results results, FigureSpec spec, Group input)
    {
        Case at = input.First.Cell.Case;
        static string Scored(string title, double psnr) => $"{title}, {Measures.Format("psnr", psnr)} dB";
        Func<string, (string, Image)> Degraded(Degradation degradation) =>
            title => degradation.Apply(at.Image.Load()) is var image ? (Scored(title, Metrics.Psnr(degradation.Reference(at.Image.Load()), image)), image) : default;
        foreach (string item in spec.Show.Count > 0 ? spec.Show : ["original", "observed", .. input.Rows.Select(row => row["label"]).Distinct()])
        {
            if (item == "original")
                yield return (spec.Show.Count == 1 ? "" : "Original", title => (title, at.Degradation.Reference(at.Image.Load())));
            else if (item == "blurred")
                yield return ("Blurred", Degraded(at.Degradation with { Density = 0, GaussianNoise = 0 }));
            else if (item == "observed")
                yield return ($"Blurred, {RowAxes.Phrase(input.First, ["noise"])}", Degraded(at.Degradation));

            List<Row> rows = [.. input.Rows.Where(row => row.Result is not null && (spec.Show.Count > 0 ? row.Cell.Method.IsCalled(item) : row["label"] == item))];
            foreach (Row row in rows)
                yield return (RowAxes.Phrase(row, ["method", .. results.Unexplained(rows, "method")]), title => (Scored(title, row.Result!.Psnr), Restored(results, row)));
        }
    }

    /// <summary>The zoom, moved and cut to fit the image.</summary>
    private static SKRectI? Detail(FigureSpec spec, Image image)
    {
        if (spec.Zoom is not [int x, int y, int width, int height])
            return null;
        (width, height) = (Math.Min(width, image.Columns), Math.Min(height, image.Rows));
        return SKRectI.Create(Math.Min(x, image.Columns - width), Math.Min(y, image.Rows - height), width, height);
    }

    private static Panel Picture(string title, Image image, SKRectI? box) => new(title, Math.Min(1.5f, (float)image.Rows / image.Columns), (canvas, size) =>
    {
        // Pixels are repeated beforehand, since viewers of SVG and PDF smooth what they enlarge.
        float scale = Math.Min(size.Width / image.Columns, size.Height / image.Rows);
        int repeat = scale > 1.5f ? (int)Math.Ceiling(scale * Surfaces.PixelsPerUnit) : 1, columns = image.Columns * repeat;
        byte[] grey = SampleType.Byte.Encode(new ValueRange(0, 255).FromUnit(image).Pixels), pixels = new byte[grey.Length * repeat * repeat];
        for (int at = 0; at < pixels.Length; at++)
            pixels[at] = grey[at / columns / repeat * image.Columns + at % columns / repeat];
        using SKImage bitmap = SKImage.FromPixelCopy(new SKImageInfo(columns, image.Rows * repeat, SKColorType.Gray8, SKAlphaType.Opaque), pixels);
        canvas.DrawImage(bitmap, SKRect.Create(scale * image.Columns, scale * image.Rows), new SKSamplingOptions(repeat > 1 ? SKFilterMode.Nearest : SKFilterMode.Linear));
        if (box is not { } detail)
            return;
        using var red = new SKPaint { Color = SKColors.Red, IsStroke = true, StrokeWidth = 1.5f, IsAntialias = true };
        canvas.DrawRect(scale * detail.Left, scale * detail.Top, scale * detail.Width, scale * detail.Height, red);
    });
}
