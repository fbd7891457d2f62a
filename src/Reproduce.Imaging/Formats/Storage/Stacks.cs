namespace Reproduce.Imaging.Formats;

/// <summary>What writers of several images share.</summary>
internal static class Stacks
{
    /// <summary>
    /// Makes each image once, in order. A stack too large to be read back is refused at its first frame, before the
    /// others are made.
    /// </summary>
    /// <param name="set">The images.</param>
    /// <param name="isOneArray">Whether the format needs them all to have one size.</param>
    public static IEnumerable<StoredImage> InOrder(ImageSet set, bool isOneArray)
    {
        StoredImage first = set.Read(0);
        long[] shape = ShapeOf(first);
        double bytes = shape.Aggregate(1.0, (product, size) => product * size) * first.Type.Bytes * set.Count;
        if (bytes > Limits.FileBytes)
        {
            throw new BadInputException(
                $"The output would have more than {Limits.FileBytes >> 20} MiB. "
                + "Write a TIFF, which keeps the input's depth, or split the stack.");
        }

        yield return first;
        for (int index = 1; index < set.Count; index++)
        {
            StoredImage image = set.Read(index);
            if (isOneArray && !ShapeOf(image).SequenceEqual(shape))
            {
                throw new BadInputException(
                    $"Image {index + 1} differs from the first in size or colours, so they cannot be one array. "
                    + "Write a TIFF, whose pages may differ.");
            }

            yield return image;
        }
    }

    /// <summary>Rows and columns, and 3 for colour.</summary>
    public static long[] ShapeOf(StoredImage image) => image.Colour is null
        ? [image.Values.Rows, image.Values.Columns]
        : [image.Values.Rows, image.Values.Columns, 3];
}
