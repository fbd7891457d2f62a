using Reproduce.Imaging;

namespace Reproduce.Experiments.Datasets;

/// <summary>What an image is to a paper, from the most to the least telling.</summary>
internal enum ImageSource
{
    /// <summary>The very image that the paper used.</summary>
    Original,

    /// <summary>The user's own.</summary>
    File,

    /// <summary>A real frame in the place of one that is not to be had.</summary>
    StandIn,

    /// <summary>A drawn scene in the place of a file that is absent.</summary>
    Synthetic,
}

/// <summary>
/// A clean image of an experiment. The first ones stay in memory. Later ones are read again when they are wanted, so a
/// sweep may have thousands.
/// </summary>
internal sealed class Subject
{
    private const long MostPinnedPixels = 8_000_000;

    private static long pixelsSoFar;

    private readonly Func<Image> load;
    private readonly WeakReference<Image> pixels;
    private readonly Image? pinned;

    public Subject(string name, ImageSource source, Func<Image> load, bool isDrawn = false)
    {
        Name = name;
        Source = source;
        this.load = load;
        Image image = load();
        pixels = new(image);
        bool fits = Interlocked.Add(ref pixelsSoFar, image.Pixels.Length) <= MostPinnedPixels;
        pinned = isDrawn || fits ? image : null;
        PixelHash = Hashes.Of(image);
        Rows = image.Rows;
        Columns = image.Columns;
        Rms = 255 * Math.Sqrt(Sums.Dot(image.Pixels, image.Pixels) / image.Pixels.Length);
    }

    public string Name { get; }

    public ImageSource Source { get; }

    /// <summary>As in the <c>source</c> column.</summary>
    public string SourceName => Source == ImageSource.StandIn ? "stand-in" : Source.ToString().ToLowerInvariant();

    public string PixelHash { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The root mean square, where white is 255.</summary>
    public double Rms { get; }

    public string? FileHash { get; init; }

    /// <summary>The manifest's entry that it answers to, if any.</summary>
    public DatasetImage? Entry { get; init; }

    public Image Load()
    {
        if (pinned is not null)
            return pinned;
        lock (pixels)
        {
            if (pixels.TryGetTarget(out Image? image))
                return image;
            image = load();
            if (Hashes.Of(image) != PixelHash)
            {
                throw new BadInputException(
                    $"The image '{Name}' changed during the run. "
                    + "Run again; finished cells of the other images are kept.");
            }

            pixels.SetTarget(image);
            return image;
        }
    }
}
