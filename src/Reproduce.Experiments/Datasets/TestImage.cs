using Reproduce.Imaging.Numerics;

namespace Reproduce.Experiments.Datasets;

/// <summary>Where a test image comes from, in decreasing order of comparability with a paper.</summary>
internal enum ImageSource
{
    /// <summary>The same image as the paper used.</summary>
    Original,

    /// <summary>A file that the user supplied.</summary>
    File,

    /// <summary>A real image that replaces an unavailable original.</summary>
    StandIn,

    /// <summary>A generated scene that replaces a missing file.</summary>
    Synthetic,
}

/// <summary>
/// A clean image of an experiment. Unless it is pinned, its pixels are held weakly and reloaded on demand, so that a
/// sweep can have thousands of images.
/// </summary>
internal sealed class TestImage
{
    private readonly Func<Image> load;
    private readonly WeakReference<Image> cached;
    private Image? pinned;

    public TestImage(string name, ImageSource source, Func<Image> load)
    {
        Name = name;
        Source = source;
        this.load = load;
        Image image = load();
        cached = new(image);
        PixelHash = Hashes.Of(image);
        Rows = image.Rows;
        Columns = image.Columns;
        Rms = 255 * Math.Sqrt(Sums.Dot(image.Pixels, image.Pixels) / image.Pixels.Length);
    }

    public string Name { get; }

    public ImageSource Source { get; }

    public string PixelHash { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The root mean square on a scale of 0 to 255.</summary>
    public double Rms { get; }

    public string? FileHash { get; init; }

    /// <summary>Whether the file is in colour, and this is its luma.</summary>
    public bool IsLuma { get; init; }

    /// <summary>Its entry in a dataset manifest, if it has one.</summary>
    public DatasetEntry? Entry { get; init; }

    /// <summary>Keeps the pixels in memory for as long as this object lives.</summary>
    public void Pin() => pinned = Load();

    public Image Load()
    {
        if (pinned is not null)
            return pinned;
        lock (cached)
        {
            if (cached.TryGetTarget(out Image? image))
                return image;
            image = load();
            if (Hashes.Of(image) != PixelHash)
            {
                throw new BadInputException(
                    $"The image '{Name}' changed during the run. "
                    + "Run again; finished cells of the other images are kept.");
            }

            cached.SetTarget(image);
            return image;
        }
    }
}
