using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Reproduce.Imaging;

/// <summary>SSIM after Wang, Bovik, Sheikh and Simoncelli (2004), with population variances.</summary>
internal static class StructuralSimilarity
{
    private const int Window = 11;
    private const double Sigma = 1.5;
    private const double C1 = 0.01 * 0.01;
    private const double C2 = 0.03 * 0.03;
    private static readonly double[] Taps = GaussianTaps();

    public static void RequireWindowFits(Image image)
    {
        if (image.Rows < Window || image.Columns < Window)
        {
            throw new BadInputException(
                $"The image is {image.Columns}×{image.Rows}, too small for SSIM's window. "
                    + $"Use one of at least {Window}×{Window} pixels."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(Image x, Image y)
    {
        RequireWindowFits(x);
        int rows = x.Rows - Window + 1;
        int columns = x.Columns - Window + 1;
        var product = new double[x.Columns];
        var down = new double[x.Columns];
        var meanX = new double[columns];
        var meanY = new double[columns];
        var meanXX = new double[columns];
        var meanYY = new double[columns];
        var meanXY = new double[columns];
        double sum = 0;
        for (int row = 0; row < rows; row++)
        {
            WindowMeans(row, x, null, meanX);
            WindowMeans(row, y, null, meanY);
            WindowMeans(row, x, x, meanXX);
            WindowMeans(row, y, y, meanYY);
            WindowMeans(row, x, y, meanXY);
            for (int j = 0; j < columns; j++)
            {
                double cross = meanX[j] * meanY[j];
                double squares = meanX[j] * meanX[j] + meanY[j] * meanY[j];
                double covariance = meanXY[j] - cross;
                double variances = meanXX[j] + meanYY[j] - squares;
                sum += (2 * cross + C1) * (2 * covariance + C2) / ((squares + C1) * (variances + C2));
            }
        }

        return sum / rows / columns;

        void WindowMeans(int top, Image image, Image? factor, double[] means)
        {
            Array.Clear(down);
            for (int i = 0; i < Window; i++)
            {
                if (factor is not null)
                    TensorPrimitives.Multiply(image.Row(top + i), factor.Row(top + i), product);
                TensorPrimitives.MultiplyAdd(factor is null ? image.Row(top + i) : product, Taps[i], down, down);
            }

            Array.Clear(means);
            for (int j = 0; j < Window; j++)
                TensorPrimitives.MultiplyAdd(down.AsSpan(j, columns), Taps[j], means, means);
        }
    }

    private static double[] GaussianTaps()
    {
        IEnumerable<int> offsets = Enumerable.Range(-Window / 2, Window);
        double[] taps = [.. offsets.Select(offset => Math.Exp(-offset * offset / (2 * Sigma * Sigma)))];
        double total = taps.Sum();
        return [.. taps.Select(tap => tap / total)];
    }
}
