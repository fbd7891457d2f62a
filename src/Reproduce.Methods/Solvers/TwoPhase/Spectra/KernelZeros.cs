using System.Numerics;
using Reproduce.Imaging;
using Reproduce.Imaging.Fourier;

namespace Reproduce.Methods.Solvers.TwoPhase.Spectra;

/// <summary>Where on a grid of frequencies a kernel's response passes through zero.</summary>
/// <param name="kernel">The kernel.</param>
/// <param name="rows">The grid's height.</param>
/// <param name="columns">The grid's width.</param>
/// <param name="transfer">H on the half spectrum of that grid.</param>
internal sealed class KernelZeros(Kernel kernel, int rows, int columns, Func<int, int, Complex> transfer)
{
    // The response of a box of width w is a wave that turns by π·w/length from one frequency to the next.
    private readonly double turnDown = Math.PI * Width(kernel.Weights, (row, _) => row) / rows;
    private readonly double turnAcross = Math.PI * Width(kernel.Weights, (_, column) => column) / columns;

    public static KernelZeros Of(Kernel kernel, int rows, int columns)
    {
        Complex[,] transfer = Fft.Transfer(kernel, rows, columns);
        return new(kernel, rows, columns, (k, l) => transfer[k, l]);
    }

    /// <summary>|H| as a share of the height of its wave there: 0 on a zero, and 1 midway between two.</summary>
    public double Distance(int k, int l)
    {
        double here = transfer(k, l).Magnitude;
        double StepTo(int row, int column) =>
            Math.Abs(transfer((row + rows) % rows, Math.Clamp(column, 0, columns / 2)).Magnitude - here);

        // |H| has a corner at a zero, so the slope is that of the steeper side.
        double down = Math.Max(StepTo(k - 1, l), StepTo(k + 1, l)) / turnDown;
        double across = Math.Max(StepTo(k, l - 1), StepTo(k, l + 1)) / turnAcross;
        return here / Math.Sqrt(here * here + down * down + across * across + 1e-30);
    }

    /// <summary>The width of a box whose variance along an axis is the kernel's.</summary>
    private static double Width(Image taps, Func<int, int, int> position)
    {
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int n = 0; n < taps.Pixels.Length; n++)
        {
            double weight = Math.Abs(taps.Pixels[n]);
            int at = position(n / taps.Columns, n % taps.Columns);
            total += weight;
            sum += weight * at;
            squares += weight * at * at;
        }

        return Math.Sqrt(12 * (squares / total - sum * sum / (total * total)) + 1);
    }
}
