using System.Runtime.CompilerServices;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Iteration;

namespace Reproduce.Methods.Solvers.TwoPhase.Pixels;

/// <summary>Finds grey impulses. A blurred scene is smooth, so they stand out from the local median.</summary>
internal static class Strays
{
    /// <summary>How far from its neighbours a pixel must be to count as one.</summary>
    public const double Gross = 0.08;

    /// <summary>A kernel with a larger tap than this leaves single pixels of the scene standing out.</summary>
    public const double SharpPeak = 0.5;

    private const int Radius = 2;

    /// <summary>The size of the largest tap.</summary>
    public static double Peak(Kernel kernel) => kernel.Weights.Pixels.ToArray().Max(Math.Abs);

    /// <summary>Marks the plain ones. It counts the pixels that may be one, and those alone on a flat ground.</summary>
    [MethodImpl(Jit.Kernel)]
    public static (int Suspects, int Alone) Mark(
        Image observed,
        double peak,
        WindowTotals counts,
        WindowTotals sums,
        PixelKind[] kinds
    )
    {
        // A sharp scene has isolated pixels of its own, as tall as the kernel's largest tap allows.
        double least = Gross + peak / 4;
        Span<double> window = stackalloc double[(2 * Radius + 1) * (2 * Radius + 1)];
        int suspects = 0;
        int alone = 0;
        for (int row = 0, at = 0; row < observed.Rows; row++)
        {
            for (int column = 0; column < observed.Columns; column++, at++)
            {
                // The mean is a cheap screen for the median.
                double pixel = observed.Pixels[at];
                double mean = sums.Around(row, column, Radius) / counts.Around(row, column, Radius);
                if (kinds[at] != PixelKind.Grey || Math.Abs(pixel - mean) < least / 2)
                    continue;
                int count = LocalMedian.Gather(observed, row, column, Radius, keepExtremes: false, window);
                Span<double> near = window[..count];
                near.Sort();
                double median = near[near.Length / 2];
                double excess = Math.Abs(pixel - median) - least;
                if (near.Length < 5 || excess <= 0)
                    continue;
                foreach (ref double value in near)
                    value = Math.Abs(value - median);
                near.Sort();

                // A third of the neighbours agreeing makes a suspect, even amid strays. Two thirds rule out an edge.
                suspects += excess > 4 * near[near.Length / 3] ? 1 : 0;
                alone += near[3 * near.Length / 4] < Gross / 2 ? 1 : 0;
                if (peak <= SharpPeak && excess > 2 * near[2 * near.Length / 3])
                    kinds[at] = PixelKind.Stray;
            }
        }

        return (suspects, alone);
    }
}
