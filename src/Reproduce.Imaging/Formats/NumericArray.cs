namespace Reproduce.Imaging.Formats;

/// <summary>Reads an n-dimensional array from NumPy or MATLAB as an image.</summary>
internal static class NumericArray
{
    /// <summary>A last axis of 3 or 4 is colour. Any other third axis counts pages: the last in MATLAB, the first in NumPy.</summary>
    /// <param name="data">The samples.</param>
    /// <param name="stored">How they are encoded; MATLAB saves whole doubles in smaller types.</param>
    /// <param name="type">What they mean.</param>
    /// <param name="bigEndian">Their byte order.</param>
    /// <param name="shape">The length of each axis.</param>
    /// <param name="columnMajor">Whether the first axis runs fastest.</param>
    /// <param name="pagesLast">Where the page axis is.</param>
    /// <param name="notify">Told about colour and pages.</param>
    public static StoredImage ToImage(
        ArraySegment<byte> data,
        SampleType stored,
        SampleType type,
        bool bigEndian,
        long[] shape,
        bool columnMajor,
        bool pagesLast,
        Action<string> notify
    )
    {
        var strides = new long[shape.Length];
        for (int axis = 0; axis < shape.Length; axis++)
            strides[axis] = (columnMajor ? shape[..axis] : shape[(axis + 1)..]).Aggregate(1L, (product, size) => product * size);
        List<(long Size, long Stride)> axes = [.. shape.Zip(strides)];
        while (axes.Count > 2 && axes.FindIndex(axis => axis.Size == 1) is >= 0 and int single)
            axes.RemoveAt(axes[^1].Size == 1 ? axes.Count - 1 : single);
        while (axes.Count < 2)
            axes.Insert(0, (1, 0));
        if (axes.Count > 3)
            throw new BadInputException($"it has {shape.Length} dimensions. Save one image, of rows by columns.");

        bool colour = axes is [_, _, (3 or 4, _)];
        int extra = colour || pagesLast ? 2 : 0;
        (long Size, long Stride) third = axes.Count == 3 ? axes[extra] : (1, 0);
        if (axes.Count == 3)
            axes.RemoveAt(extra);
        Limits.RequireSize(axes[0].Size, axes[1].Size);
        if (third.Size < 1 || (double)third.Size * axes[0].Size * axes[1].Size * stored.Bytes > data.Count)
            throw Limits.Truncated();
        StoredImage.NotifyOfPages(colour ? 1 : third.Size, notify);
        (long down, long across) = (axes[0].Stride, axes[1].Stride);
        return StoredImage.FromChannels(
            (int)axes[0].Size,
            (int)axes[1].Size,
            colour ? 3 : 1,
            type,
            (row, column, channel) => stored.Decode(data, row * down + column * across + channel * third.Stride, bigEndian),
            notify
        );
    }
}
