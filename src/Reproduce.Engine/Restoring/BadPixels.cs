using Reproduce.Imaging.Masking;

namespace Reproduce.Restoring;

/// <summary>A set of pixels of a frame, row by row.</summary>
internal sealed record PixelMap(int Rows, int Columns, bool[] IsMarked)
{
    public int Count => IsMarked.AsSpan().Count(true);

    /// <summary>The pixels at which a mask is 0.</summary>
    public static PixelMap FromMask(Image mask) =>
        mask.Pixels.ContainsAnyExcept(0.0, 1.0) || !mask.Pixels.Contains(1.0)
            ? throw new BadInputException("The mask must be 1 at good pixels and 0 at faulty ones, and not all 0.")
            : new(mask.Rows, mask.Columns, Array.ConvertAll(mask.Pixels.ToArray(), value => value == 0));

    /// <summary>The non-zero pixels of a file. A map of the whole sensor is cropped like the frames.</summary>
    public static PixelMap Read(string path, CropRectangle? crop, Action<string> notify)
    {
        ImageAddress address = ImageAddress.Parse(path);
        Image map = ImageFile.ReadStored(address, notify).Values;
        if (crop is { } region && (map.Rows != region.Height || map.Columns != region.Width))
            map = ImageFile.ReadStored(address.WithCrop(region), notify).Values;
        var marks = new PixelMap(map.Rows, map.Columns, Array.ConvertAll(map.Pixels.ToArray(), value => value != 0));
        if (2 * marks.Count > marks.IsMarked.Length)
        {
            throw new BadInputException(
                $"--bad-pixels {path}: it marks {marks.Count} of {marks.IsMarked.Length} pixels as bad. "
                + "Good pixels must be 0 and bad ones anything else, so this map may need inverting.");
        }

        if (marks.Count == 0)
            notify($"--bad-pixels {path}: it is 0 everywhere, so it marks no pixel.");
        return marks;
    }

    public bool Fits(Image frame) => frame.Rows == Rows && frame.Columns == Columns;
}

/// <summary>The sensor's faulty pixels: those on the user's map, and those that were found to be stuck.</summary>
internal sealed record BadPixels(PixelMap? Given, PixelMap? Stuck)
{
    /// <summary>
    /// A channel with these pixels and the frame's own missing ones filled in from their neighbours, and its
    /// <see cref="Methods.Problem.Mask"/>.
    /// </summary>
    public (Image Filled, Image? Mask) FillIn(Frame frame, int channel)
    {
        Image image = frame.Channels[channel];
        if (Given is not null && !Given.Fits(image))
        {
            throw new BadInputException(
                $"{frame.Name}: it is {image.Columns}×{image.Rows}, and the map of --bad-pixels is "
                + $"{Given.Columns}×{Given.Rows}. Give a map of the frame's size.");
        }

        bool[]? stuck = Stuck is not null && Stuck.Fits(image) ? Stuck.IsMarked : null;
        if (Union(Union(frame.Missing, Given?.IsMarked), stuck) is not { } bad)
            return (image, null);
        if (!bad.Contains(false))
            throw new BadInputException($"{frame.Name}: every pixel is bad or has no data. Check the map.");
        Image mask = Image.Create(image.Rows, image.Columns, (i, j) => bad[i * image.Columns + j] ? 0 : 1);
        return (MissingPixels.Inpaint(image, bad), mask);
    }

    private static bool[]? Union(bool[]? first, bool[]? second) =>
        first is null || second is null ? first ?? second : [.. first.Zip(second, (a, b) => a || b)];
}
