using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using Reproduce.Imaging;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase;

internal enum Verdict : byte
{
    /// <summary>Neither black nor white, and in keeping with its neighbours.</summary>
    Grey,

    /// <summary>Black or white, amid so many like it that the scene must be so.</summary>
    Saturated,

    /// <summary>Black or white, and probably an impulse.</summary>
    Extreme,

    /// <summary>Grey, but far from its neighbours: a hot pixel or a random-valued impulse.</summary>
    Stray,
}

/// <summary>A first verdict on every pixel, from its neighbours alone, and the image with the doubtful ones filled in.</summary>
internal sealed class Survey
{
    private readonly Image observed;
    private readonly int rows, columns;
    private readonly WindowTotals counts, sums;

    public Survey(Image observed, Kernel kernel)
    {
        (this.observed, rows, columns) = (observed, observed.Rows, observed.Columns);
        (counts, sums) = (new(rows, columns), new(rows, columns));
        Verdicts = Array.ConvertAll(observed.Pixels.ToArray(), pixel => pixel is 0 or 1 ? Verdict.Extreme : Verdict.Grey);
        TotalTrusted();
        HasStrays = Strays.Mark(observed, kernel, counts, sums, Verdicts);
        MarkSaturated();
        TotalTrusted();
        Filled = Fill();
    }

    /// <summary>Row by row.</summary>
    public Verdict[] Verdicts { get; }

    /// <summary>Whether strays are so common that many more must be hiding near the true values.</summary>
    public bool HasStrays { get; }

    public Image Filled { get; private set; }

    /// <summary>Replaces the verdicts by those of a robust solve: a pixel is believed if the blurred estimate is near it.</summary>
    public void Overrule(Image estimate, Image blurred)
    {
        double[] misses = [.. observed.Pixels.ToArray().Select((pixel, at) => Math.Abs(pixel - blurred.Pixels[at]))];
        double[] grey = [.. misses.Where((_, at) => observed.Pixels[at] is not (0 or 1))];
        double limit = Math.Max(3 / 255.0, 7 * ArrayStatistics.LowerQuartileInplace(grey));
        for (int at = 0; at < Verdicts.Length; at++)
            Verdicts[at] =
                observed.Pixels[at] is 0 or 1 ? (misses[at] < limit / 2 ? Verdict.Saturated : Verdict.Extreme)
                : misses[at] < limit ? Verdict.Grey
                : Verdict.Stray;
        Filled = estimate;
    }

    /// <summary>
    /// At density d, each white pixel more than black multiplies the odds of a white region over a black one by (2 − d)/d,
    /// and over a grey one by at least as much. A window grows while it has no grey pixel, until the odds pass e¹⁶ either
    /// way, which chance does not reach in a frame of millions.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void MarkSaturated()
    {
        double density = Math.Clamp(Density(), 0.05, 0.99), needed = 16 / Math.Log((2 - density) / density);
        var line = new double[columns];
        for (int row = 0; row < rows; row++)
        {
            for (int j = 0; j < columns; j++)
                line[j] =
                    observed[row, j] == 1 ? 1
                    : observed[row, j] == 0 ? -1
                    : 0;
            sums.SetRow(row, line);
        }

        for (int row = 0; row < rows; row++)
        {
            for (int j = 0; j < columns; j++)
            {
                double lead = 0;
                for (int radius = 1; radius < 40 && Math.Abs(lead) < needed && counts.Around(row, j, radius) == 0; radius += 1 + radius / 4)
                    lead = sums.Around(row, j, radius) * (2 * observed[row, j] - 1);
                if (lead >= needed)
                    Verdicts[row * columns + j] = Verdict.Saturated;
            }
        }
    }

    /// <summary>The share of black and white pixels beside grey ones, which leaves saturated regions out. With no grey pixel, the share of the rarer kind, twice.</summary>
    [MethodImpl(Jit.Kernel)]
    private double Density()
    {
        int pairs = 0, extreme = 0;
        for (int n = 1; n < Verdicts.Length; n++)
        {
            pairs += Verdicts[n - 1] != Verdict.Extreme ? 1 : 0;
            extreme += Verdicts[n - 1] != Verdict.Extreme & Verdicts[n] == Verdict.Extreme ? 1 : 0;
        }

        return pairs > 0 ? (double)extreme / pairs : 2.0 * Math.Min(observed.Pixels.Count(0), observed.Pixels.Count(1)) / Verdicts.Length;
    }

    [MethodImpl(Jit.Kernel)]
    private void TotalTrusted()
    {
        double[] trusted = new double[columns], values = new double[columns];
        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<double> pixels = observed.Row(row);
            for (int j = 0; j < columns; j++)
            {
                trusted[j] = Verdicts[row * columns + j] <= Verdict.Saturated ? 1 : 0;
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
                if (Verdicts[row * columns + j] <= Verdict.Saturated)
                    continue;
                int radius = 1;
                while (counts.Around(row, j, radius) < 2 && radius < Math.Max(rows, columns))
                    radius += 1 + radius / 2;
                if (counts.Around(row, j, radius) is > 0 and double count)
                    filled[row * columns + j] = sums.Around(row, j, radius) / count;
            }
        }

        return Image.Adopt(rows, columns, filled);
    }
}
