using Reproduce.Imaging;
using Reproduce.Imaging.Formats;
using Reproduce.Imaging.Registration;
using Reproduce.Imaging.Scoring;

namespace Reproduce.Cli.Commands;

/// <summary>The scores of one image.</summary>
/// <param name="Reference">The name of its reference.</param>
/// <param name="Image">Its name.</param>
/// <param name="Values">One for each measure; NaN for one that is undefined.</param>
/// <param name="Shift">How far off it lay, if it was aligned.</param>
/// <param name="Border">The pixels on each side that were left out.</param>
internal sealed record Score(string Reference, string Image, List<double> Values, Shift? Shift, int Border);

/// <summary>Scores images as papers do: aligned if asked, and without a border.</summary>
internal sealed class Scorer(ScoreReader reader, IReadOnlyList<QualityMeasure> measures, Action<string> notify)
{
    public int Border { get; init; }

    /// <summary>Null if images are scored where they lie.</summary>
    public Interpolation? Aligning { get; init; }

    /// <summary>Frame against frame, or every frame against one reference.</summary>
    public List<Score> Score(ScorePair pair)
    {
        ImageSet references = ImageFile.Open(pair.Reference, notify);
        ImageSet images = ImageFile.Open(pair.Image, notify);
        ImageSet? observations = pair.Observed is null ? null : ImageFile.Open(pair.Observed, notify);
        NamedImage FrameOf(ImageSet set, ImageAddress address, int index)
        {
            if (set.Count == 1)
                return new(address.ToString(), set.Read(0));
            if (images.Count > 1 && set.Count != images.Count)
            {
                throw new BadInputException(
                    $"{address} has {set.Count} images and {pair.Image} has {images.Count}. Choose with #N.");
            }

            if (images.Count == 1)
                notify($"{address}: it has {set.Count} pages; the first was read. For another, add #N to the path.");
            return new((address with { Number = index + 1 }).ToString(), set.Read(index));
        }

        List<Score> scores = [];
        for (int index = 0; index < images.Count; index++)
        {
            NamedImage reference = FrameOf(references, pair.Reference, index);
            NamedImage image = FrameOf(images, pair.Image, index);
            List<ScoredImage> read = observations is null
                ? reader.Read(reference, image)
                : reader.Read(reference, image, FrameOf(observations, pair.Observed!, index));
            string both = $"{reference.Name} and {image.Name}";
            scores.Add(BadInputException.About(both, () => Score(reference.Name, image.Name, read)));
        }

        return scores;
    }

    /// <summary>The pixels that have data in every image, as one row.</summary>
    private static Image WithData(Image image, List<Image> gaps)
    {
        double[] kept = [.. image.Pixels.ToArray().Where((_, i) => gaps.TrueForAll(gap => gap.Pixels[i] == 0))];
        return kept.Length > 0
            ? new(1, kept.Length, kept)
            : throw new BadInputException("no pixel has data in both. Check the files, and any crop.");
    }

    private Score Score(string reference, string name, List<ScoredImage> images)
    {
        Image clean = images[0].Pixels;
        if (2L * Border >= Math.Min(clean.Rows, clean.Columns))
            throw new BadInputException($"--crop {Border} leaves nothing of {clean.Columns}×{clean.Rows} pixels.");
        Shift? shift = null;
        if (Aligning is { } interpolation)
        {
            Shift found = Align(clean, images[1].Pixels, name, interpolation);
            Image? moved = images[1].Gaps is { } own ? Alignment.Undo(own, found, Interpolation.Bilinear) : null;
            images[1] = new(Alignment.Undo(images[1].Pixels, found, interpolation), moved);
            shift = found;
        }

        int border = Math.Max(Border, shift?.Reach ?? 0);
        Image Inner(Image image) => Alignment.WithoutBorder(image, border);
        List<Image> inner = images.ConvertAll(image => Inner(image.Pixels));
        List<Image> gaps = [.. images.Select(image => image.Gaps).OfType<Image>().Select(Inner)];
        bool hasGaps = gaps.Exists(gap => gap.Pixels.ContainsAnyExcept(0.0));
        if (hasGaps)
        {
            inner = inner.ConvertAll(image => WithData(image, gaps));
            notify($"{name}: only the {inner[0].Pixels.Length} pixels that have data in both images were scored.");
        }

        var scored = new Scored(inner[0], inner[1], inner.ElementAtOrDefault(2));
        List<double> values = [];
        foreach (QualityMeasure measure in measures)
            values.Add(hasGaps ? OnScattered(measure, scored, name) : measure.Of(scored));
        return new(reference, name, values, shift, border);
    }

    private Shift Align(Image clean, Image image, string name, Interpolation interpolation)
    {
        Shift shift = Alignment.Find(clean, image, Border, interpolation);
        int limit = Alignment.Limit(image);
        if (shift.Reach > 0 && shift.Reach >= limit)
            notify($"{name}: its shift is at the limit of the search, {limit} pixels, and may be larger.");
        return shift;
    }

    /// <summary>A measure that needs each pixel's neighbours refuses a single row.</summary>
    private double OnScattered(QualityMeasure measure, Scored scored, string name)
    {
        try
        {
            return measure.Of(scored);
        }
        catch (BadInputException)
        {
            notify($"{name}: {measure.Title} is undefined where pixels have no data. Crop them off to get it.");
            return double.NaN;
        }
    }
}
