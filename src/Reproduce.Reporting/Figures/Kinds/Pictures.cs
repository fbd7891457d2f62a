using Reproduce.Experiments.Definitions;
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
            ? Group.By(
                rows.Where(row => row.Cell.Case.Seed == rows[0].Cell.Case.Seed),
                spec.Show is ["original"] ? ["image"] : Columns.OfCase
            )
            : throw new BadInputException("no row matches its 'where'.");
    }

    private static Image Restored(Results results, Row row) =>
        new ValueRange(0, 255).ToUnit(Raster.Read(results.RecordOf(row).Picture, _ => { }).Values);

    public static Figure Build(Results results, FigureSpec spec)
    {
        List<Group> inputs = Inputs(results, spec);
        List<Row> firsts = inputs.ConvertAll(input => input.First);
        bool isGallery = spec.Show is ["original"];
        List<string> differing = isGallery ? ["image"] : results.Unexplained(firsts, ["method", .. results.Experiment.Parameters]);
        Slice.RequireFew(inputs.Sum(input => (spec.Show.Count == 0 ? 2 : 1) + input.Rows.Count(row => IsShown(spec, row))));
        List<Shot> shots = [.. inputs.SelectMany(input => Shots(results, spec, input, RowAxes.Phrase(input.First, differing)))];
        if (shots.Count == 0)
            throw new BadInputException("none of the methods in its 'show' has a result.");

        int across = Math.Min(shots.Count, spec.Across ?? (shots.Count == 4 ? 2 : 3));
        List<Panel> panels = [];
        foreach (Shot[] row in shots.Chunk(across))
        {
            panels.AddRange(row.Select(shot => Picture(shot.Title, shot.Image, Detail(spec, shot.Image))));

            // Blanks keep each detail under its picture when the last row is short.
            if (spec.Zoom.Count > 0)
                panels.AddRange([.. Enumerable.Repeat(Panel.Blank, across - row.Length), .. row.Select(shot => Enlarged(spec, shot))]);
        }

        string setting = isGallery ? "" : RowAxes.Phrase(firsts[0], ((string[])["image", "blur", "noise"]).Except(differing));
        IEnumerable<Row> restored = inputs.SelectMany(input => input.Rows).Where(row => IsShown(spec, row));
        List<string> caveats = results.Caveats([.. firsts.Select(row => row with { Cell = row.Cell with { Tuned = [] } }), .. restored]);
        return new(panels, across) { Notes = setting == "" ? caveats : [setting + ".", .. caveats] };
    }

    public static bool IsShown(FigureSpec spec, Row row) =>
        row.Result is not null && (spec.Show.Count == 0 || spec.Show.Any(row.Cell.Method.IsCalled));

    private static IEnumerable<Shot> Shots(Results results, FigureSpec spec, Group input, string prefix)
    {
        Degradation degradation = input.First.Cell.Case.Degradation;
        Image clean = input.First.Cell.Case.Image.Load(), reference = degradation.Reference(clean);
        string Titled(string title) => prefix == "" ? title : $"{prefix}: {title}";
        Shot Scored(string title, Image image, double? psnr = null) =>
            new(Titled($"{title}, {Measures.Format("psnr", psnr ?? Metrics.Psnr(reference, image))} dB"), image);

        IEnumerable<string> labels = input.Rows.Select(row => row["label"]).Distinct();
        foreach (string item in spec.Show.Count > 0 ? spec.Show : ["original", "observed", .. labels])
        {
            if (item == "original")
                yield return new(spec.Show.Count == 1 ? prefix : Titled("Original"), reference);
            else if (item == "blurred")
                yield return Scored("Blurred", (degradation with { Density = 0, GaussianNoise = 0 }).Apply(clean));
            else if (item == "observed")
                yield return Scored($"Blurred, {RowAxes.Phrase(input.First, ["noise"])}", degradation.Apply(clean));

            bool IsMeant(Row row) => spec.Show.Count > 0 ? row.Cell.Method.IsCalled(item) : row["label"] == item;
            List<Row> rows = [.. input.Rows.Where(row => row.Result is not null && IsMeant(row))];
            string[] axes = ["method", .. results.Unexplained(rows, "method")];
            foreach (Row row in rows)
                yield return Scored(RowAxes.Phrase(row, axes), Restored(results, row), row.Result!.Psnr);
        }
    }

    private static Panel Enlarged(FigureSpec spec, Shot shot)
    {
        SKRectI box = Detail(spec, shot.Image)!.Value;
        return Picture($"Detail: {shot.Title}", shot.Image.Crop(box.Top, box.Left, box.Height, box.Width), box: null);
    }

    /// <summary>The zoom, moved and cut to fit the image.</summary>
    private static SKRectI? Detail(FigureSpec spec, Image image)
    {
        if (spec.Zoom is not [int x, int y, int width, int height])
            return null;
        (width, height) = (Math.Min(width, image.Columns), Math.Min(height, image.Rows));
        return SKRectI.Create(Math.Min(x, image.Columns - width), Math.Min(y, image.Rows - height), width, height);
    }

    private static Panel Picture(string title, Image image, SKRectI? box) =>
        new(title, Math.Min(1.5f, (float)image.Rows / image.Columns), (canvas, size) =>
        {
            // Pixels are repeated beforehand, since viewers of SVG and PDF smooth what they enlarge.
            float scale = Math.Min(size.Width / image.Columns, size.Height / image.Rows);
            int repeat = scale > 1.5f ? (int)Math.Ceiling(scale * Surfaces.PixelsPerUnit) : 1, columns = image.Columns * repeat;
            byte[] grey = SampleType.Byte.Encode(new ValueRange(0, 255).FromUnit(image).Pixels),
                pixels = new byte[grey.Length * repeat * repeat];
            for (int at = 0; at < pixels.Length; at++)
                pixels[at] = grey[at / columns / repeat * image.Columns + at % columns / repeat];
            using SKImage bitmap = SKImage.FromPixelCopy(
                new SKImageInfo(columns, image.Rows * repeat, SKColorType.Gray8, SKAlphaType.Opaque),
                pixels
            );
            canvas.DrawImage(
                bitmap,
                SKRect.Create(scale * image.Columns, scale * image.Rows),
                new SKSamplingOptions(repeat > 1 ? SKFilterMode.Nearest : SKFilterMode.Linear)
            );
            if (box is not { } detail)
                return;
            using var red = new SKPaint
            {
                Color = SKColors.Red,
                IsStroke = true,
                StrokeWidth = 1.5f,
                IsAntialias = true,
            };
            canvas.DrawRect(scale * detail.Left, scale * detail.Top, scale * detail.Width, scale * detail.Height, red);
        });

    private sealed record Shot(string Title, Image Image);
}
