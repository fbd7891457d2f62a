using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase.Pixels;

/// <summary>An offset in each column, as the amplifiers of a thermal sensor leave.</summary>
/// <param name="Offsets">By column.</param>
/// <param name="Deviation">Their standard deviation.</param>
internal sealed record Stripes(double[] Offsets, double Deviation)
{
    private const int LeastSide = 32;
    private const int MostRowsInHalf = 256;

    /// <summary>An eighth of a step of 8 bits.</summary>
    private const double Smallest = 5e-4;

    /// <summary>Offsets larger than this share of the range are taken for a pattern in the scene.</summary>
    private const double Largest = 0.08;

    /// <summary>
    /// The stripes, if they are clearly there: most columns are offset, alike in the upper and the lower half of the
    /// frame, and independently of their neighbours. The upright edges of a scene are rarely all three.
    /// </summary>
    public static Stripes? Find(Image observed, PixelKind[] kinds)
    {
        if (Math.Min(observed.Rows, observed.Columns) < LeastSide)
            return null;
        double[] upper = Steps(observed, kinds, 0, observed.Rows / 2);
        double[] lower = Steps(observed, kinds, observed.Rows / 2, observed.Rows);
        double[] shared = [.. upper.Zip(lower, (a, b) => (a + b) / 2)];
        double[] disputed = [.. upper.Zip(lower, (a, b) => (a - b) / 2)];

        // Independent offsets of deviation τ have steps of √2·τ and bends of √6·τ.
        double bends = Spread(Differences(shared));
        double deviation = bends / Math.Sqrt(6);
        double doubt = Spread(Differences(disputed));
        if (bends <= 3 * doubt || bends <= 0.9 * Spread(shared) || deviation is < Smallest or > Largest)
            return null;
        if (Repeats(Differences(shared), limit: 3 * bends))
            return null;

        // Where the halves disagree, or many steps in a row go one way, the scene has a part in the step.
        double[] drift = Smoothed(shared);
        double[] scene = Smoothed([.. drift.Zip(disputed, (a, b) => a * a + b * b)]);
        double usual = Math.Pow(Math.Max(Spread(disputed), deviation / 100), 2);
        double[] weights = Array.ConvertAll(scene, part => deviation * deviation / 1.5 / (usual + part));
        return new(Integrate(shared, weights), deviation);
    }

    /// <summary>The image less the offsets. Black and white pixels were clipped or replaced, and stay.</summary>
    public Image RemoveFrom(Image image) =>
        Image.Create(image.Rows, image.Columns, (i, j) => image[i, j] - (image[i, j] is 0 or 1 ? 0 : Offsets[j]));

    /// <summary>By column, the mean of the middle half of the steps to the next; NaN if too few are seen.</summary>
    [MethodImpl(Jit.Kernel)]
    private static double[] Steps(Image observed, PixelKind[] kinds, int top, int bottom)
    {
        ReadOnlySpan<double> pixels = observed.Pixels;
        var steps = new double[observed.Columns - 1];
        var seen = new double[bottom - top];
        int rowStep = 1 + (bottom - top - 1) / MostRowsInHalf;
        for (int j = 0; j < steps.Length; j++)
        {
            int count = 0;
            for (int row = top; row < bottom; row += rowStep)
            {
                int at = row * observed.Columns + j;
                if (kinds[at] == PixelKind.Grey && kinds[at + 1] == PixelKind.Grey)
                    seen[count++] = pixels[at + 1] - pixels[at];
            }

            Array.Sort(seen, 0, count);
            int cut = count / 4;
            steps[j] = count < 2 ? double.NaN : new ArraySegment<double>(seen, cut, count - 2 * cut).Average();
        }

        return steps;
    }

    /// <summary>Whether they are much like themselves some columns on, as a fence or a bar target is.</summary>
    private static bool Repeats(double[] bends, double limit)
    {
        double[] x = Array.ConvertAll(bends, bend => double.IsNaN(bend) ? 0 : Math.Clamp(bend, -limit, limit));
        double variance = Sums.Dot(x, x) / x.Length;
        for (int lag = 3; lag <= Math.Min(64, x.Length / 3); lag++)
        {
            if (Sums.Dot(x.AsSpan(lag), x.AsSpan(..^lag)) / (x.Length - lag) > 0.6 * variance)
                return true;
        }

        return false;
    }

    /// <summary>Under a Gaussian of deviation 2, with unknown values counting as 0.</summary>
    private static double[] Smoothed(double[] values)
    {
        var smoothed = new double[values.Length];
        for (int j = 0; j < values.Length; j++)
        {
            for (int i = Math.Max(0, j - 6); i <= Math.Min(values.Length - 1, j + 6); i++)
                smoothed[j] += double.IsNaN(values[i]) ? 0 : values[i] * Normal.PDF(j, 2, i);
        }

        return smoothed;
    }

    private static double[] Differences(double[] values) => [.. values.Zip(values.Skip(1), (a, b) => b - a)];

    /// <summary>The standard deviation about zero, from the median size; 0 if under 16 values are known.</summary>
    private static double Spread(double[] values)
    {
        double[] sizes = [.. values.Where(double.IsFinite).Select(Math.Abs)];
        return sizes.Length < 16 ? 0 : ArrayStatistics.MedianInplace(sizes) / 0.6745;
    }

    /// <summary>Minimises Σ weight·(s[j+1] − s[j] − step)² + Σ s², a tridiagonal system.</summary>
    private static double[] Integrate(double[] steps, double[] weights)
    {
        var offsets = new double[steps.Length + 1];
        var pivots = new double[offsets.Length];
        double[] links = [.. steps.Zip(weights, (step, weight) => double.IsNaN(step) ? 0 : weight)];
        pivots[0] = 1;
        for (int j = 0; j < steps.Length; j++)
        {
            double pull = links[j] > 0 ? links[j] * steps[j] : 0;
            pivots[j] += links[j];
            offsets[j] -= pull;
            pivots[j + 1] = 1 + links[j] - links[j] * links[j] / pivots[j];
            offsets[j + 1] = pull + links[j] * offsets[j] / pivots[j];
        }

        offsets[^1] /= pivots[^1];
        for (int j = steps.Length - 1; j >= 0; j--)
            offsets[j] = (offsets[j] + links[j] * offsets[j + 1]) / pivots[j];
        return offsets;
    }
}
