using Reproduce.Imaging;

namespace Reproduce.Methods.Iteration;

/// <summary>A pixel's value judged by its neighbours.</summary>
internal static class LocalMedian
{
    private const int LargestRadius = 5;

    /// <summary>The median of the nearest pixels that are neither black nor white, or of all near ones where there are none.</summary>
    public static double At(Image image, int row, int column)
    {
        Span<double> values = stackalloc double[(2 * LargestRadius + 1) * (2 * LargestRadius + 1)];
        int count = 0;
        for (int radius = 1; radius <= LargestRadius && count < 5; radius++)
            count = Gather(image, row, column, radius, keepExtremes: false, values);
        if (count == 0)
            count = Gather(image, row, column, LargestRadius, keepExtremes: true, values);
        values[..count].Sort();
        return values[count / 2];
    }

    /// <summary>Copies the pixels of a window, and says how many there are.</summary>
    public static int Gather(Image image, int row, int column, int radius, bool keepExtremes, Span<double> values)
    {
        int count = 0;
        for (int i = Math.Max(0, row - radius); i <= Math.Min(image.Rows - 1, row + radius); i++)
        {
            foreach (double value in image.Row(i)[Math.Max(0, column - radius)..Math.Min(image.Columns, column + radius + 1)])
            {
                if (keepExtremes || value is not (0 or 1))
                    values[count++] = value;
            }
        }

        return count;
    }
}
