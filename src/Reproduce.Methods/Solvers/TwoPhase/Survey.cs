using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>The kind of every pixel, from its neighbours alone, and the image with doubtful ones filled in.</summary>
internal sealed class Survey
{
    private readonly Image observed;
    private readonly int rows;
    private readonly int columns;
    private readonly WindowTotals counts;
    private readonly WindowTotals sums;

    public Survey(Image observed, Kernel kernel)
    {
        this.observed = observed;
        rows = observed.Rows;
        columns = observed.Columns;
        counts = new(rows, columns);
        sums = new(rows, columns);
        Kinds = new PixelKind[rows * columns];
        for (int at = 0; at < Kinds.Length; at++)
            Kinds[at] = observed.Pixels[at] is 0 or 1 ? PixelKind.Extreme : PixelKind.Grey;
        TotalTrusted();
        HasStrays = Strays.Mark(observed, kernel, counts, sums, Kinds);
        MarkSaturated();
        TotalTrusted();
        Filled = Fill();
    }

    /// <summary>Row by row.</summary>
    public PixelKind[] Kinds { get; }

    /// <summary>Whether strays are so common that many more must be hiding near the true values.</summary>
    public bool HasStrays { get; }

    public Image Filled { get; private set; }

    /// <summary>Defers to a robust solve: a pixel is believed if the blurred estimate is near it.</summary>
    public void Overrule(Image estimate, Image blurred)
    {
        double[] misses = observed.Pixels.ToArray();
        for (int at = 0; at < misses.Length; at++)
            misses[at] = Math.Abs(misses[at] - blurred.Pixels[at]);
        double[] grey = [.. misses.Where((_, at) => observed.Pixels[at] is not (0 or 1))];
        double limit = Math.Max(3 / 255.0, 7 * ArrayStatistics.LowerQuartileInplace(grey));
        for (int at = 0; at < Kinds.Length; at++)
        {
            if (observed.Pixels[at] is 0 or 1)
                Kinds[at] = misses[at] < limit / 2 ? PixelKind.Saturated : PixelKind.Extreme;
            else
                Kinds[at] = misses[at] < limit ? PixelKind.Grey : PixelKind.Stray;
        }

        Filled = estimate;
    }

    /// <summary>
    /// At density d, each white pixel more than black multiplies the odds of a white region over a black one by
    /// (2 − d)/d, and over a grey one by at least as much. A window grows while it has no grey pixel, until the odds
    /// pass e¹⁶ either way, which chance does not reach in a frame of millions.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void MarkSaturated()
    {
        double density = Math.Clamp(Density(), 0.05, 0.99);
        double needed = 16 / Math.Log((2 - density) / density);
        var line = new double[columns];
        for (int row = 0; row < rows; row++)
        {
            for (int j = 0; j < columns; j++)
                line[j] = observed[row, j] is 0 or 1 ? 2 * observed[row, j] - 1 : 0;
            sums.SetRow(row, line);
        }

        for (int row = 0; row < rows; row++)
        {
            for (int j = 0; j < columns; j++)
            {
                double lead = 0;
                for (int radius = 1; radius < 40 && Math.Abs(lead) < needed; radius += 1 + radius / 4)
                {
                    if (counts.Around(row, j, radius) > 0)
                        break;
                    lead = sums.Around(row, j, radius) * (2 * observed[row, j] - 1);
                }

                if (lead >= needed)
                    Kinds[row * columns + j] = PixelKind.Saturated;
            }
        }
    }

    /// <summary>
    /// The share of black and white pixels beside grey ones, which leaves saturated regions out. With no grey pixel,
    /// twice the share of the rarer kind.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private double Density()
    {
        int pairs = 0;
        int extreme = 0;
        for (int n = 1; n < Kinds.Length; n++)
        {
            pairs += Kinds[n - 1] != PixelKind.Extreme ? 1 : 0;
            extreme += Kinds[n - 1] != PixelKind.Extreme & Kinds[n] == PixelKind.Extreme ? 1 : 0;
        }

        if (pairs > 0)
            return (double)extreme / pairs;
        return 2.0 * Math.Min(observed.Pixels.Count(0), observed.Pixels.Count(1)) / Kinds.Length;
    }

    [MethodImpl(Jit.Kernel)]
    private void TotalTrusted()
    {
        var trusted = new double[columns];
        var values = new double[columns];
        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<double> pixels = observed.Row(row);
            for (int j = 0; j < columns; j++)
            {
                trusted[j] = Kinds[row * columns + j] <= PixelKind.Saturated ? 1 : 0;
                values[j] = trusted[j] * pixels[j];
            }

            counts.SetRow(row, trusted);
            sums.SetRow(row, values);
        }
    }

    /// <summary>Each pixel becomes the mean of the nearest few trusted ones.</summary>
    [MethodImpl(Jit.Kernel)]
    private Image Fill()
    {
        double[] filled = observed.Pixels.ToArray();
        for (int row = 0; row < rows; row++)
        {
            for (int j = 0; j < columns; j++)
            {
                if (Kinds[row * columns + j] <= PixelKind.Saturated)
                    continue;
                int radius = 1;
                while (counts.Around(row, j, radius) < 2 && radius < Math.Max(rows, columns))
                    radius += 1 + radius / 2;
                double count = counts.Around(row, j, radius);
                if (count > 0)
                    filled[row * columns + j] = sums.Around(row, j, radius) / count;
            }
        }

        return Image.Adopt(rows, columns, filled);
    }
}
