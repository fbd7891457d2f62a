using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;
using Reproduce.Methods.Solvers.TwoPhase.Pixels;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>
/// The sizes of signal and noise, read off the observation. Every weight of the method is a multiple of these, so it
/// does not depend on contrast.
/// </summary>
internal static class Scales
{
    /// <summary>The median of |x| for Gaussian x, in standard deviations.</summary>
    public const double MedianDeviation = 0.6745;

    private const int Samples = 8192;

    /// <summary>The mean step between pixels, measured over four of them so that noise counts for little.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double Slope(Image filled)
    {
        const int Span = 4;
        double sum = 0;
        int count = 0;
        for (int row = 0; row < filled.Rows; row += 2)
        {
            ReadOnlySpan<double> here = filled.Row(row);
            ReadOnlySpan<double> below = filled.Row(Math.Min(row + Span, filled.Rows - 1));
            for (int j = 0; j < here.Length; j++, count += 2)
                sum += Math.Abs(below[j] - here[j]) + Math.Abs(here[Math.Min(j + Span, here.Length - 1)] - here[j]);
        }

        return Math.Max(sum / count / Span, 1e-7);
    }

    /// <summary>The deviation step/√12 of rounding, from the usual gap between the values that occur.</summary>
    public static double Rounding(Image observed, PixelKind[] kinds)
    {
        double[] levels = [.. GreySample(kinds).Select(at => observed.Pixels[at]).Order()];
        double[] gaps = [.. levels.Zip(levels.Skip(1), (low, high) => high - low).Where(gap => gap > 1e-12)];
        return gaps.Length > 0 ? Math.Min(ArrayStatistics.MedianInplace(gaps), 1 / 255.0) / Math.Sqrt(12) : 0;
    }

    /// <summary>A first guess at the noise, from second differences. The scene adds to it, so it errs high.</summary>
    public static double Roughness(Image observed, PixelKind[] kinds)
    {
        ReadOnlySpan<double> pixels = observed.Pixels;
        List<double> bends = [];
        foreach (int at in GreySample(kinds))
        {
            if (at + 2 < kinds.Length && kinds[at + 1] == PixelKind.Grey && kinds[at + 2] == PixelKind.Grey)
                bends.Add(Math.Abs(pixels[at] - 2 * pixels[at + 1] + pixels[at + 2]));
        }

        return bends.Count > 0 ? bends.Median() / MedianDeviation / Math.Sqrt(6) : 0;
    }

    private static IEnumerable<int> GreySample(PixelKind[] kinds)
    {
        int step = (1 + kinds.AsSpan().Count(PixelKind.Grey) / Samples) | 1;
        for (int at = 0; at < kinds.Length; at += step)
        {
            if (kinds[at] == PixelKind.Grey)
                yield return at;
        }
    }
}
