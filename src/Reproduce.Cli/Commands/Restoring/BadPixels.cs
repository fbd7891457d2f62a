using Reproduce.Imaging;
using Reproduce.Imaging.Formats;

namespace Reproduce.Cli.Commands;

/// <summary>Marks on the pixels of a frame, row by row.</summary>
internal sealed record PixelMap(int Rows, int Columns, bool[] IsMarked)
{
    public int Count => IsMarked.AsSpan().Count(true);

    public bool Fits(Image frame) => frame.Rows == Rows && frame.Columns == Columns;
}

/// <summary>The pixels whose values mean nothing: those on the user's map, and those that are stuck.</summary>
internal sealed record BadPixels(PixelMap? Given, PixelMap? Stuck)
{
    /// <summary>A map of the whole sensor is cropped as the frames are.</summary>
    public static PixelMap Read(string path, Region? crop, Action<string> notify)
    {
        Image map = ImageFile.ReadStored(path, notify).Values;
        if (crop is { } region && (map.Rows != region.Height || map.Columns != region.Width))
            map = ImageFile.ReadStored(ImageAddress.Parse(path).WithCrop(region).ToString(), notify).Values;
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

    /// <summary>Null for a single frame, or if none is stuck.</summary>
    public static PixelMap? FindStuck(FrameSample sample, Action<string> notify)
    {
        if (!sample.HasAtLeast(StuckPixels.LeastFrames))
            return null;
        StuckPixels? search = null;
        foreach (Frame frame in sample.Take(StuckPixels.MostFrames))
        {
            if (search is null)
                search = new(frame.Source.Values);
            else
                search.Add(frame.Source.Values);
        }

        PixelMap? stuck = search?.Find();
        if (stuck is not null)
            notify($"{stuck.Count} pixels are stuck at one value from frame to frame, and are filled in.");
        return stuck;
    }

    /// <summary>These and the frame's own pixels without data; null if there are none.</summary>
    public bool[]? In(Frame frame)
    {
        Image image = frame.Channels[0];
        if (Given is not null && !Given.Fits(image))
        {
            throw new BadInputException(
                $"{frame.Name}: it is {image.Columns}×{image.Rows}, and the map of --bad-pixels is "
                + $"{Given.Columns}×{Given.Rows}. Give a map of the frame's size.");
        }

        bool[]? stuck = Stuck is not null && Stuck.Fits(image) ? Stuck.IsMarked : null;
        return Union(Union(frame.Missing, Given?.IsMarked), stuck);
    }

    private static bool[]? Union(bool[]? some, bool[]? others)
    {
        if (some is null || others is null)
            return some ?? others;
        return [.. some.Zip(others, (one, other) => one || other)];
    }
}
