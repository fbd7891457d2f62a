using System.Numerics;
using Reproduce.Imaging;
using Reproduce.Imaging.Fourier;

namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>
/// A scene knows nothing of the kernel's zeros, and a right kernel's estimate is a little weak beside them. A wrong
/// kernel's error is divided by |H|, so its estimate is too strong there. This shows errors that are far too small for
/// <see cref="KernelDoubt"/>, which matter when a frame has next to no noise.
/// </summary>
internal static class Ringing
{
    private const int LargestSide = 512;
    private const double Near = 0.2;

    /// <summary>Frequencies are compared within cells, of which this many span a cycle a pixel.</summary>
    private const int Cells = 16;
    private const int LeastBins = 8;

    /// <summary>On the frames used for fitting, right kernels gave 0.6 to 1.1, and ringing ones 1.4 and more.</summary>
    private const double MostExcess = 1.25;

    public static bool ShowsIn(ImageView estimate, Kernel kernel)
    {
        Image middle = WindowedMiddle(estimate);
        double logExcess = 0;
        double bins = 0;
        foreach ((Mean near, Mean far) in PowerByCell(middle, KernelZeros.Of(kernel, middle.Rows, middle.Columns)))
        {
            if (near.Count < LeastBins || far.Count < LeastBins)
                continue;
            double weight = 1 / (1.0 / near.Count + 1.0 / far.Count);
            logExcess += weight * Math.Log(near.Value / far.Value);
            bins += weight;
        }

        // Few frequencies need a larger excess, since chance gives some.
        return bins > 0 && Math.Exp(logExcess / bins) > MostExcess + 3 / Math.Sqrt(bins);
    }

    /// <summary>The power near the zeros and away from them, less its usual fall with the frequency.</summary>
    private static (Mean Near, Mean Far)[] PowerByCell(Image image, KernelZeros zeros)
    {
        Complex[,] spectrum = Fft.Forward(image);
        var cells = new (Mean Near, Mean Far)[Cells * Cells];
        for (int k = -image.Rows / 4; k <= image.Rows / 4; k++)
        {
            int row = (k + image.Rows) % image.Rows;
            double down = (double)k / image.Rows;
            for (int l = 0; l <= image.Columns / 4; l++)
            {
                double across = (double)l / image.Columns;
                double radius = double.Hypot(down, across);
                if (radius is <= TileSpectrum.Lowest or >= 0.25)
                    continue;
                ref var cell = ref cells[(int)((down + 0.5) * Cells) * Cells + (int)(across * Cells)];
                ref Mean side = ref zeros.Distance(row, l) < Near ? ref cell.Near : ref cell.Far;
                side.Add(Math.Pow(spectrum[row, l].Magnitude, 2) * radius * radius * radius + 1e-30);
            }
        }

        return cells;
    }

    private static Image WindowedMiddle(ImageView frame)
    {
        int rows = Math.Min(frame.Rows, LargestSide);
        int columns = Math.Min(frame.Columns, LargestSide);
        Image middle = frame.Crop((frame.Rows - rows) / 2, (frame.Columns - columns) / 2, rows, columns).ToImage();
        double[] down = TileSpectrum.Hann(rows);
        double[] across = TileSpectrum.Hann(columns);
        return Image.Create(rows, columns, (i, j) => down[i] * across[j] * middle[i, j]);
    }

    private struct Mean
    {
        private double total;

        public int Count { get; private set; }

        public readonly double Value => total / Count;

        public void Add(double value)
        {
            total += value;
            Count++;
        }
    }
}
