namespace Reproduce.Imaging.Formats.Arrays;

/// <summary>An n-dimensional array from NumPy, MATLAB or HDF5, whose data are decompressed on first use.</summary>
internal sealed record NumericArray(long[] Shape, SampleType Type, Lazy<ArraySegment<byte>> Data)
{
    /// <summary>
    /// The type on disk. MATLAB saves integer-valued doubles in smaller types than <see cref="Type"/>.
    /// </summary>
    public SampleType StorageType { get; init; } = Type;

    public bool IsBigEndian { get; init; }

    /// <summary>Whether the first axis runs fastest.</summary>
    public bool IsColumnMajor { get; init; }

    /// <summary>MATLAB counts frames along the last axes, and NumPy along the first.</summary>
    public bool HasFramesLast { get; init; }

    /// <summary>False if the array is complex or of a form that is not read. Reading its data may then fail.</summary>
    public bool IsReal { get; init; } = true;

    public double Length => Shape.Aggregate(1.0, (product, size) => product * size);

    /// <summary>0 for a scalar or an empty array, 1 for a vector, and 2 or more for images.</summary>
    public int Rank => Length == 0 ? 0 : Shape.Count(size => size > 1);

    public static NumericArray Unreadable(long[] shape, string error) =>
        new(shape, SampleType.Float64, new(() => throw new BadInputException(error))) { IsReal = false };

    public ArraySegment<byte> CheckedData()
    {
        Limits.RequireBytes(Length * StorageType.Bytes, Data.Value.Count);
        return Data.Value;
    }

    public ImageSet ToImageSet(ImageAddress address, Action<string> notify)
    {
        List<Axis> axes = SqueezedAxes();
        if (axes.Count > 5)
            throw new BadInputException($"it has {Shape.Length} dimensions. Save one image, or a stack of them.");
        Axis? colour = ColourAxis(axes, address, notify);
        axes.RemoveAll(axis => axis == colour);

        // For a NumPy array of shape (H, W, 3) or (H, W, 4), @stack makes the last axis the frame axis.
        if (address.Has(ImageAddress.Stack) && !HasFramesLast && axes is [_, _, .., { Size: 3 or 4 }])
            axes = [.. axes[..^3], axes[^1], axes[^3], axes[^2]];
        int first = HasFramesLast ? 0 : axes.Count - 2;
        Axis rowAxis = axes[first];
        Axis columnAxis = axes[first + 1];
        axes.RemoveRange(first, 2);
        Limits.RequireSize(rowAxis.Size, columnAxis.Size);
        double count = axes.Aggregate(1.0, (product, axis) => product * axis.Size);
        Limits.RequireCount(count);
        if (!HasFramesLast)
            axes.Reverse();

        return new((int)count, index =>
        {
            ArraySegment<byte> data = CheckedData();
            long start = FrameOffset(axes, index);
            long channelStride = colour?.Stride ?? 0;
            double Sample(int row, int column, int channel) => StorageType.Decode(
                data,
                start + row * rowAxis.Stride + column * columnAxis.Stride + channel * channelStride,
                IsBigEndian);
            int channels = colour is null ? 1 : 3;
            return StoredImage.FromChannels((int)rowAxis.Size, (int)columnAxis.Size, channels, Type, Sample);
        });
    }

    /// <summary>The index of a frame's first sample. The first of <paramref name="frameAxes"/> runs fastest.</summary>
    private static long FrameOffset(List<Axis> frameAxes, long frame)
    {
        long offset = 0;
        foreach (Axis axis in frameAxes)
        {
            offset += frame % axis.Size * axis.Stride;
            frame /= axis.Size;
        }

        return offset;
    }

    /// <summary>Drops axes of length 1, but always returns at least two axes.</summary>
    private List<Axis> SqueezedAxes()
    {
        List<Axis> axes = [];
        for (int position = 0; position < Shape.Length; position++)
        {
            long[] innerSizes = IsColumnMajor ? Shape[..position] : Shape[(position + 1)..];
            axes.Add(new(position, Shape[position], innerSizes.Aggregate(1L, (product, size) => product * size)));
        }

        while (axes.Count > 2 && axes.Exists(axis => axis.Size == 1))
            axes.RemoveAt(axes[^1].Size == 1 ? axes.Count - 1 : axes.FindIndex(axis => axis.Size == 1));
        while (axes.Count < 2)
            axes.Insert(0, new(-1 - axes.Count, 1, 0));
        return axes;
    }

    /// <summary>
    /// An axis of length 3 or 4 may hold channels or frames. Reports the guess unless the user chose.
    /// </summary>
    private Axis? ColourAxis(List<Axis> axes, ImageAddress address, Action<string> notify)
    {
        if (axes.Count < 3 || address.Has(ImageAddress.Stack))
            return null;
        Axis[] candidates = HasFramesLast ? [axes[2]] : [axes[^1], axes[^3]];
        Axis? axis = Array.Find(candidates, candidate => candidate.Size is 3 or 4);
        if (axis is null || address.Has(ImageAddress.Colour) || IsReplicatedGrey(axis))
            return axis;

        // PyTorch's batches are (N, 3, H, W). With no batch axis, a leading axis more often counts frames.
        bool isBatch = Shape.Length == 4 && axis is { Position: 1, Size: 3 };
        bool isColour = (axis == candidates[0] && !(address.IsKernel && HasFramesLast)) || isBatch;
        string start = $"its shape is ({string.Join(", ", Shape)}), and the axis of {axis.Size} was taken for";
        notify(isColour
            ? $"{start} colours. If it counts frames, add @{ImageAddress.Stack} to the file's name."
            : $"{start} a stack. If it holds colours, add @{ImageAddress.Colour} to the file's name.");
        return isColour ? axis : null;
    }

    /// <summary>Whether the axis has three identical slices, as a grey image saved as RGB does.</summary>
    private bool IsReplicatedGrey(Axis axis)
    {
        if (axis.Size != 3 || Length == 0)
            return false;
        ReadOnlySpan<byte> data = CheckedData().AsSpan(0, (int)Length * StorageType.Bytes);
        int run = (int)axis.Stride * StorageType.Bytes;
        for (int start = 0; start < data.Length; start += 3 * run)
        {
            if (!data.Slice(start, 2 * run).SequenceEqual(data.Slice(start + run, 2 * run)))
                return false;
        }

        return true;
    }

    private sealed record Axis(int Position, long Size, long Stride);
}
