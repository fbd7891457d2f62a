using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reproduce.Imaging.Compute;

namespace Reproduce.Methods.Solvers.TwoPhase;

/// <summary>
/// A Gaussian prior on the DCT coefficients of 6×6 patches, at every column and every second row: the quadratic form
/// Σ c²/variance, where each variance comes from the same patch of an earlier estimate.
/// </summary>
internal sealed class PatchPrior<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int Side = 6;
    private const int RowStep = 2;

    private readonly Workspace<TV> workspace;
    private readonly Line<TV>[][] columns;
    private readonly Line<TV>[][] shares;
    private readonly Line<TV>[][] sums;
    private readonly Line<TV>[] discarded;
    private readonly int[][] neighbours = [.. Enumerable.Range(0, Side * Side).Select(NeighboursOf)];

    /// <summary>For each row of patches and each vertical frequency, the six horizontal ones side by side.</summary>
    private readonly Block<PatchLine<TV>>[] precisions;

    public PatchPrior(Workspace<TV> workspace)
    {
        this.workspace = workspace;
        columns = LinesPerBand(workspace);
        shares = LinesPerBand(workspace);
        sums = LinesPerBand(workspace);
        discarded = workspace.LinePerBand();
        int patchRows = (workspace.Rows + RowStep - 1) / RowStep;
        precisions = new Block<PatchLine<TV>>[patchRows * Side];
        for (int i = 0; i < precisions.Length; i++)
            precisions[i] = workspace.Block<PatchLine<TV>>(workspace.Live.Vectors);
    }

    /// <summary>
    /// Sets each precision to weight·ω^0.43 / (c² + n² + floor²·ω^(−0.6)) at frequency ω, where n² is the mean of c²
    /// at the frequencies around it. That of a patch's mean is zero.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Learn(Band band, Plane<TV> pilot, double weight, double floor)
    {
        Span<double> scales = stackalloc double[Side * Side];
        Span<double> floors = stackalloc double[Side * Side];
        floors[0] = 1;
        for (int n = 1; n < scales.Length; n++)
        {
            double frequency = double.Hypot(n / Side, n % Side) / 4;
            bool isAlongAnAxis = n / Side == 0 || n % Side == 0;
            scales[n] = weight * Math.Pow(frequency, 0.43) * (isAlongAnAxis ? 1.45 : 1);
            floors[n] = floor * floor * Math.Pow(frequency, -0.6) * (isAlongAnAxis ? 1.7 : 1);
        }

        Span<PatchLine<TV>> patch = stackalloc PatchLine<TV>[Side];
        for (int top = band.First; top < band.End; top += RowStep)
        {
            TransformColumns(band, pilot, top);
            for (nint j = 0, count = workspace.Live.Vectors; j < count; j++)
            {
                for (int k = 0; k < Side; k++)
                    patch[k] = PatchLine<TV>.Along(columns[band.Index][k], j).Dct();
                ToPrecisions(MemoryMarshal.Cast<PatchLine<TV>, TV>(patch), scales, floors);
                for (int k = 0; k < Side; k++)
                    Precisions(top, k)[j] = patch[k];
            }
        }
    }

    /// <summary>Adds the form's matrix times x to the band's rows of the destination.</summary>
    [MethodImpl(Jit.Kernel)]
    public void AddProduct(Band band, Plane<TV> x, Plane<TV> destination)
    {
        for (int top = band.First - Side + 1; top < band.End; top++)
        {
            int wrapped = (top % workspace.Rows + workspace.Rows) % workspace.Rows;
            if (wrapped % RowStep != 0)
                continue;
            TransformColumns(band, x, top);
            for (int k = 0; k < Side; k++)
                WeighRow(columns[band.Index][k], Precisions(wrapped, k), shares[band.Index]);
            Line<TV>[] rows = sums[band.Index];
            for (int i = 0; i < Side; i++)
                rows[i] = top + i >= band.First && top + i < band.End ? destination[top + i] : discarded[band.Index];
            AddInverse(columns[band.Index], rows);
        }
    }

    private static Line<TV>[][] LinesPerBand(Workspace<TV> workspace) =>
        Array.ConvertAll(workspace.Bands, _ => workspace.Lines(Side, halo: Side));

    /// <summary>The coefficients beside and diagonal to this one, without the patch's mean.</summary>
    private static int[] NeighboursOf(int n) =>
    [
        .. Enumerable
            .Range(1, Side * Side - 1)
            .Where(m => m != n && Math.Abs(m / Side - n / Side) <= 1 && Math.Abs(m % Side - n % Side) <= 1),
    ];

    /// <summary>One coefficient may be small by chance. With its neighbours it tells its variance better.</summary>
    [MethodImpl(Jit.Kernel)]
    private void ToPrecisions(Span<TV> patch, ReadOnlySpan<double> scales, ReadOnlySpan<double> floors)
    {
        Span<TV> squares = stackalloc TV[Side * Side];
        for (int n = 0; n < squares.Length; n++)
            squares[n] = patch[n] * patch[n];
        for (int n = 0; n < squares.Length; n++)
        {
            TV around = default;
            foreach (int m in neighbours[n])
                around += squares[m];
            TV variance = TV.MulAdd(TV.Of(1.0 / neighbours[n].Length), around, squares[n] + TV.Of(floors[n]));
            patch[n] = TV.Of(scales[n]) / variance;
        }
    }

    /// <summary>Transforms the patches along one line, weighs them, and sums their inverses back into it.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void WeighRow(Line<TV> line, Block<PatchLine<TV>> precision, Line<TV>[] parts)
    {
        Line<TV> a = parts[0];
        Line<TV> b = parts[1];
        Line<TV> c = parts[2];
        Line<TV> d = parts[3];
        Line<TV> e = parts[4];
        Line<TV> f = parts[5];
        nint count = line.Vectors;
        for (nint j = 0; j < count; j++)
        {
            PatchLine<TV> y = PatchLine<TV>.Along(line, j).Dct().Times(precision[j]).InverseDct();
            a[j] = y.A;
            b[j] = y.B;
            c[j] = y.C;
            d[j] = y.D;
            e[j] = y.E;
            f[j] = y.F;
        }

        for (int i = 1; i < Side; i++)
            parts[i].Wrap(i);
        for (nint j = 0; j < count; j++)
        {
            TV near = a[j] + b.Shifted(-1)[j] + c.Shifted(-2)[j];
            TV far = d.Shifted(-3)[j] + e.Shifted(-4)[j] + f.Shifted(-5)[j];
            line[j] = near + far;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void AddInverse(Line<TV>[] lines, Line<TV>[] rows)
    {
        for (nint j = 0, count = lines[5].Vectors; j < count; j++)
        {
            var c = new PatchLine<TV>(lines[0][j], lines[1][j], lines[2][j], lines[3][j], lines[4][j], lines[5][j]);
            PatchLine<TV> y = c.InverseDct();
            rows[0][j] += y.A;
            rows[1][j] += y.B;
            rows[2][j] += y.C;
            rows[3][j] += y.D;
            rows[4][j] += y.E;
            rows[5][j] += y.F;
        }
    }

    private Block<PatchLine<TV>> Precisions(int top, int verticalFrequency) =>
        precisions[top / RowStep * Side + verticalFrequency];

    [MethodImpl(Jit.Kernel)]
    private void TransformColumns(Band band, Plane<TV> x, int top)
    {
        Line<TV> a = x.Wrapped(top);
        Line<TV> b = x.Wrapped(top + 1);
        Line<TV> c = x.Wrapped(top + 2);
        Line<TV> d = x.Wrapped(top + 3);
        Line<TV> e = x.Wrapped(top + 4);
        Line<TV> f = x.Wrapped(top + 5);
        Line<TV>[] lines = columns[band.Index];
        for (nint j = 0, count = a.Vectors; j < count; j++)
        {
            PatchLine<TV> y = new PatchLine<TV>(a[j], b[j], c[j], d[j], e[j], f[j]).Dct();
            lines[0][j] = y.A;
            lines[1][j] = y.B;
            lines[2][j] = y.C;
            lines[3][j] = y.D;
            lines[4][j] = y.E;
            lines[5][j] = y.F;
        }

        foreach (Line<TV> line in lines)
            line.Wrap(Side - 1);
    }
}
