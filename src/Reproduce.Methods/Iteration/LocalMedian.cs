using Reproduce.Imaging;

namespace Reproduce.Methods.Iteration;

/// <summary>A pixel's value judged by its neighbours.</summary>
internal static class LocalMedian
{
    private const int LargestRadius = 5;
    private const int EnoughNeighbours = 5;

    /// <summary>The median of the nearest pixels that are not black or white, or failing that of all near.</summary>
    public static double At(Image image, int row, int column)
    {
        Span<double> values = stackalloc double[(2 * LargestRadius + 1) * (2 * LargestRadius + 1)];
        int count = 0;
        for (int radius = 1; radius <= LargestRadius && count < EnoughNeighbours; radius++)
            count = Gather(image, row, column, radius, keepExtremes: false, values);
        if (count == 0)
            count = Gather(image, row, column, LargestRadius, keepExtremes: true, values);
        values[..count].Sort();
        return values[count / 2];
    }

    /// <summary>The image with its black and white pixels judged by their neighbours.</summary>
    public static Image FillBlackAndWhite(Image image) =>
        Image.Create(image.Rows, image.Columns, (i, j) => image[i, j] is 0 or 1 ? At(image, i, j) : image[i, j]);

    /// <summary>Copies the pixels of a window, and says how many there are.</summary>
    public static int Gather(Image image, int row, int column, int radius, bool keepExtremes, Span<double> values)
    {
        Range columns = Math.Max(0, column - radius)..Math.Min(image.Columns, column + radius + 1);
        int count = 0;
        for (int i = Math.Max(0, row - radius); i <= Math.Min(image.Rows - 1, row + radius); i++)
        {
            foreach (double value in image.Row(i)[columns])
            {
                if (keepExtremes || value is not (0 or 1))
                    values[count++] = value;
            }
        }

        return count;
    }
}
