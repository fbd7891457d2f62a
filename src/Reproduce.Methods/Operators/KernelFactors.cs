using Reproduce.Imaging;

namespace Reproduce.Methods.Operators;

/// <summary>A 1-D filter: out[n] = Σ Weights[i]·in[n + Offsets[i]].</summary>
internal sealed record Taps(int[] Offsets, double[] Weights);

/// <summary>Writes a kernel as a sum of vertical filters, each followed by a horizontal one.</summary>
internal static class KernelFactors
{
    /// <summary>One term for a separable kernel, otherwise one per column. Zero taps are left out.</summary>
    public static (Taps Down, Taps Across)[] Of(Kernel kernel, bool adjoint)
    {
        Image w = kernel.Weights;
        int peak = Enumerable.Range(0, w.Pixels.Length).MaxBy(i => Math.Abs(w.Pixels[i]));
        (int peakRow, int peakColumn) = Math.DivRem(peak, w.Columns);
        double top = w[peakRow, peakColumn];
        bool separable = Enumerable
            .Range(0, w.Pixels.Length)
            .All(n => Math.Abs(w.Pixels[n] - w[n / w.Columns, peakColumn] * w[peakRow, n % w.Columns] / top) <= 2e-15 * Math.Abs(top));
        return separable
            ? [(Down(peakColumn), Filter(w.Columns, kernel.CentreColumn, j => w[peakRow, j] / top))]
            :
            [
                .. Enumerable
                    .Range(0, w.Columns)
                    .Select(column => (Down(column), Filter(w.Columns, kernel.CentreColumn, j => j == column ? 1 : 0))),
            ];

        Taps Down(int column) => Filter(w.Rows, kernel.CentreRow, i => w[i, column]);

        Taps Filter(int length, int centre, Func<int, double> weight)
        {
            int[] used = [.. Enumerable.Range(0, length).Where(i => weight(i) != 0)];
            return new([.. used.Select(i => adjoint ? i - centre : centre - i)], [.. used.Select(weight)]);
        }
    }
}
