using System.Numerics.Tensors;

namespace Reproduce.Imaging.Formats;

/// <summary>Finds the values that a scene spans, leaving out dead and hot pixels.</summary>
internal static class SceneRange
{
    private const int Radius = 2;

    public static bool IsAboutUnit(Image image)
    {
        static bool Fits(ValueRange range) => range.Low >= -0.5 && range.High <= 1.5;
        return Fits(new(TensorPrimitives.Min(image.Pixels), TensorPrimitives.Max(image.Pixels))) || Fits(Of(image));
    }

    /// <summary>
    /// Local medians give the core of the range: a small warm object survives them, and scattered outliers do not.
    /// The range then grows through the sorted values, up to a gap of a quarter of the core or a whole core's width beyond it.
    /// </summary>
    public static ValueRange Of(Image image)
    {
        double[] sorted = image.Pixels.ToArray();
        Array.Sort(sorted);
        (double low, double high) = Core(image, sorted[0], sorted[^1]);
        if (!(low < high))
            return low == high ? new(low, high) : new(sorted[0], sorted[^1]);
        double width = high - low;
        int first = Array.BinarySearch(sorted, low), last = Array.BinarySearch(sorted, high);
        while (first > 0 && sorted[first] - sorted[first - 1] <= width / 4 && sorted[first - 1] >= low - width)
            first--;
        while (last < sorted.Length - 1 && sorted[last + 1] - sorted[last] <= width / 4 && sorted[last + 1] <= high + width)
            last++;
        return new(sorted[first], sorted[last]);
    }

    /// <summary>The extremes of the 5×5 medians. The smallest and largest value are left out, since impulses may be most of the image.</summary>
    private static ValueRange Core(Image image, double smallest, double largest)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        Span<double> window = stackalloc double[(2 * Radius + 1) * (2 * Radius + 1)];
        for (int row = 0; row < image.Rows; row += 2)
        {
            for (int column = 0; column < image.Columns; column += 2)
            {
                int count = 0;
                for (int i = Math.Max(0, row - Radius); i <= Math.Min(image.Rows - 1, row + Radius); i++)
                {
                    foreach (double value in image.Row(i)[Math.Max(0, column - Radius)..Math.Min(image.Columns, column + Radius + 1)])
                    {
                        if (value > smallest && value < largest)
                            window[count++] = value;
                    }
                }

                if (count < 5)
                    continue;
                window[..count].Sort();
                (low, high) = (Math.Min(low, window[count / 2]), Math.Max(high, window[(count - 1) / 2]));
            }
        }

        return new(low, high);
    }
}
